package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Probes;
import java.lang.foreign.MemorySegment;

/** Scans piece after piece until the candidates fill their array. */
final class ScanJob implements Job {
    private static final int FIRST_PIECE = 64 << 10;

    private final LogTables field;
    private final MemorySegment cas;
    private final int phase;
    private final Probes probes;
    private final int[] candidates;
    private final int near;
    private final int far;
    private long next;
    private int found;

    ScanJob(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        this.field = field;
        this.cas = cas;
        this.phase = phase;
        this.probes = probes;
        this.candidates = candidates;
        near = probes.near() << field.shift();
        far = probes.far() << field.shift();
    }

    int found() {
        return found;
    }

    @Override
    public boolean hasNext() {
        return next + far < cas.byteSize() && found < candidates.length;
    }

    @Override
    public Piece upload(Lane lane) {
        long from = next;
        // Pieces start small and double, so that little is wasted when the candidates fill their array early.
        long most = Math.min(lane.limits().pieceBytes(), Math.max(FIRST_PIECE, from));
        int bytes = (int) Math.min(most, cas.byteSize() - far - from);
        next += bytes;
        // The kernel reads three windows of the text. Gaps between them stay behind, so distant probes fit too.
        int nearGap = Math.min(near, bytes);
        int farGap = Math.min(far - near, bytes);
        int reach = nearGap + farGap;
        Tiling tiling = lane.tile(field, bytes);
        lane.output.reserve(tiling.bytes() / Byte.SIZE + Long.BYTES);
        lane.input.reserve(tiling.bufferBytes() + reach);
        MemorySegment windows = lane.input.host(MARGIN, reach + bytes);
        MemorySegment.copy(cas, from, windows, 0, nearGap);
        MemorySegment.copy(cas, from + near, windows, nearGap, farGap);
        MemorySegment.copy(cas, from + far, windows, reach, bytes);
        lane.input.upload(MARGIN, reach + bytes);

        int first = (int) (from >> field.shift());
        int positions = bytes >> field.shift();
        int nearExponent = PowerTable.exponent(field, probes.nearSignature(), (long) phase + first);
        int farExponent = PowerTable.exponent(field, probes.farSignature(), (long) phase + first);
        return () -> {
            DeviceBuffer powers = lane.powers.of(field);
            lane.run(
                    field,
                    "mark_candidates",
                    tiling.tiles(),
                    lane.input,
                    powers,
                    nearGap,
                    nearExponent,
                    reach,
                    farExponent,
                    lane.output);
            MemorySegment marks = lane.output.download(0, (long) Math.ceilDiv(positions, Long.SIZE) * Long.BYTES);
            return () -> collect(marks, first, positions);
        };
    }

    private void collect(MemorySegment marks, int first, int positions) {
        for (int at = 0; at < positions; at += Long.SIZE) {
            for (long word = Memory.i64(marks, at / Byte.SIZE); word != 0; word &= word - 1) {
                int position = at + Long.numberOfTrailingZeros(word);
                if (position >= positions || found == candidates.length) {
                    return;
                }
                candidates[found++] = first + position;
            }
        }
    }
}
