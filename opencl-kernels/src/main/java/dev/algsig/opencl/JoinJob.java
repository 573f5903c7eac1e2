package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Runs a batch of joins. Only their buckets go to the device, and not the whole index. */
final class JoinJob implements Job {
    private static final int ENTRY_BYTES = Integer.BYTES + 1;

    /** The ints in a {@code Pairing} of {@code join.cl}. */
    static final int ROW = 7;

    private final LogTables field;
    private final MemorySegment positions;
    private final MemorySegment symbols;
    private final JoinBatch joins;
    private final Deque<Pairing> waiting = new ArrayDeque<>();
    private final int mostEntries;
    private int nextJoin;

    JoinJob(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins, int pieceBytes) {
        this.field = field;
        this.positions = positions;
        this.symbols = symbols;
        this.joins = joins;
        mostEntries = pieceBytes / ENTRY_BYTES;
        Arrays.fill(joins.counts(), 0, joins.size(), 0);
    }

    @Override
    public boolean hasNext() {
        while (waiting.isEmpty() && nextJoin < joins.size()) {
            Pairing.cut(joins, nextJoin++, positions, mostEntries / 2, waiting::add);
        }
        return !waiting.isEmpty();
    }

    @Override
    public Piece upload(Lane lane) {
        List<Pairing> pairings = new ArrayList<>();
        int taken = 0;
        while (hasNext() && taken + waiting.element().entries() <= mostEntries) {
            taken += waiting.element().entries();
            pairings.add(waiting.remove());
        }
        int entries = taken;
        int probes = pairings.stream().mapToInt(Pairing::probes).sum();
        lane.parameters.replace(rows(pairings));
        lane.output.reserve(probes);
        uploadEntries(lane.input, pairings, entries);
        return () -> {
            int groups = Math.ceilDiv(probes, lane.groupItems(field));
            DeviceBuffer powers = lane.powers.of(field);
            lane.run(
                    field,
                    "mark_survivors",
                    groups,
                    lane.input,
                    entries,
                    lane.parameters,
                    pairings.size(),
                    probes,
                    powers,
                    lane.output);
            MemorySegment marks = lane.output.download(0, probes);
            return () -> collect(pairings, marks);
        };
    }

    private MemorySegment rows(List<Pairing> pairings) {
        IntBuffer rows = IntBuffer.allocate(ROW * pairings.size());
        int probe = 0;
        int entry = 0;
        for (Pairing pairing : pairings) {
            rows.put(probe);
            rows.put(entry).put(pairing.leftCount());
            rows.put(entry + pairing.leftCount()).put(pairing.rightCount());
            rows.put(joins.distance(pairing.join()));
            rows.put(PowerTable.exponent(field, joins.signature(pairing.join()), 0));
            probe += pairing.probes();
            entry += pairing.entries();
        }
        return MemorySegment.ofArray(rows.array());
    }

    private void uploadEntries(StagedBuffer buffer, List<Pairing> pairings, long entries) {
        buffer.reserve(ENTRY_BYTES * entries);
        gather(pairings, positions, Integer.BYTES, buffer.host(0, Integer.BYTES * entries));
        gather(pairings, symbols, 1, buffer.host(Integer.BYTES * entries, entries));
        buffer.upload(0, ENTRY_BYTES * entries);
    }

    private static void gather(List<Pairing> pairings, MemorySegment column, long width, MemorySegment to) {
        long at = 0;
        for (Pairing pairing : pairings) {
            MemorySegment.copy(column, width * pairing.left(), to, at, width * pairing.leftCount());
            at += width * pairing.leftCount();
            MemorySegment.copy(column, width * pairing.right(), to, at, width * pairing.rightCount());
            at += width * pairing.rightCount();
        }
    }

    private void collect(List<Pairing> pairings, MemorySegment marks) {
        long mark = 0;
        for (Pairing pairing : pairings) {
            int join = pairing.join();
            for (int probe = 0; probe < pairing.probes(); probe++) {
                if (Memory.u8(marks, mark++) != 0) {
                    joins.survivors()[joins.firstSurvivor(join) + joins.counts()[join]++] =
                            pairing.survivor(positions, probe, joins.distance(join));
                }
            }
        }
    }
}
