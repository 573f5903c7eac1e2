package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceException;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.opencl.ResidentSegment.Placement;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The host's side of {@code resident.cl}: it sends a batch of patterns to a segment that is on the device, and fetches the matches. */
final class ResidentKernels implements SegmentKernels, AutoCloseable {
    /** Patterns that begin alike are compared one after another, so with more than this an automaton is the safer engine. */
    private static final int MAX_ALIKE = 64;

    /** Limits of one batch, which keep its buffers within the 128 MiB that any GPU allows. */
    private static final int MAX_PATTERNS = 1 << 20;

    private static final int MAX_BATCH_BYTES = 64 << 20;
    private static final int MAX_PROBES = 1 << 30;

    /** Estimates from the kernel's 30 or so operations for each byte. None has been measured. */
    private static final double GPU_NANOS_PER_BYTE = 0.01;

    private static final double OTHER_NANOS_PER_BYTE = 0.1;

    private final Context context;
    private final Pipeline pipeline;
    private final Budget budget;
    private final SegmentCache<ResidentSegment> cache;

    ResidentKernels(Context context, Pipeline pipeline, Budget budget) {
        this.context = context;
        this.pipeline = pipeline;
        this.budget = budget;
        cache = new SegmentCache<>(budget.bytes(), segment -> new ResidentSegment(context, budget, segment));
    }

    @Override
    public String name() {
        return "opencl";
    }

    @Override
    public boolean scan(DeviceSegment segment, Patterns patterns, long from, long to, Matches matches)
            throws IOException {
        if (!fits(segment, patterns)) {
            return false;
        }
        ScanTable table = new ScanTable(patterns.symbols());
        if (table.longestRun() > MAX_ALIKE) {
            return false;
        }
        LogTables field = segment.field();
        Hits hits = search(segment, (lane, placement) -> {
            Batch batch = Batch.upload(lane, segment, placement, patterns, table.toArray());
            int maxPerStep = table.maxMatchesAtAPosition();
            return Hits.collect(lane, (int) from, (int) to, maxPerStep, patterns.maxMatches(), (first, end, room) -> {
                // The kernel starts its first tile at a whole span.
                int span = lane.limits().spanBytes() >> field.shift();
                int groups = Math.ceilDiv(end - first + first % span, span * lane.groupItems(field));
                batch.run("scan_segment", groups, first, end, room, table.slotBits(), table.keySizes());
            });
        });
        for (int i = 0; hits != null && i < hits.size(); i++) {
            matches.add(hits.step(i), hits.value(i));
        }
        return hits != null;
    }

    @Override
    public boolean lookUp(DeviceSegment segment, Patterns patterns, List<Join> joins, Matches matches)
            throws IOException {
        long entries = segment.entries().bytes() / DeviceSegment.ENTRY_BYTES;
        long probes = joins.stream().mapToLong(Join::probes).sum();
        if (!fits(segment, patterns)
                || probes > MAX_PROBES
                || !joins.stream().allMatch(join -> isWithin(join, entries))) {
            return false;
        }
        LogTables field = segment.field();
        Hits hits = search(segment, (lane, placement) -> {
            Batch batch = Batch.upload(lane, segment, placement, patterns, table(field, joins));
            return Hits.collect(lane, 0, (int) probes, 1, patterns.maxMatches(), (first, end, room) -> {
                int groups = Math.ceilDiv(end - first, lane.groupItems(field));
                DeviceBuffer powers = lane.powers.of(field);
                batch.run("look_up", groups, first, end, room, placement.entriesStart(), (int) entries, powers);
            });
        });
        for (int i = 0, join = -1, endProbe = 0; hits != null && i < hits.size(); i++) {
            while (hits.step(i) >= endProbe) {
                endProbe += joins.get(++join).probes();
            }
            matches.add(hits.value(i), join);
        }
        return hits != null;
    }

    /** A directory that makes no sense must not send a kernel out of its buffer. */
    private static boolean isWithin(Join join, long entries) {
        return join.probes() >= 0
                && join.left() + join.leftCount() <= entries
                && join.right() + join.rightCount() <= entries;
    }

    /** Returns the offsets of the left n-grams, and then a {@code Pairing} of {@code join.cl} for each join. */
    private static int[] table(LogTables field, List<Join> joins) {
        IntBuffer table = IntBuffer.allocate((1 + JoinJob.ROW) * joins.size());
        joins.forEach(join -> table.put(join.offset()));
        int probe = 0;
        for (Join join : joins) {
            table.put(probe);
            table.put((int) join.left()).put(join.leftCount());
            table.put((int) join.right()).put(join.rightCount());
            table.put(join.distance()).put(PowerTable.exponent(field, join.signature(), 0));
            probe += join.probes();
        }
        return table.array();
    }

    private boolean fits(DeviceSegment segment, Patterns patterns) {
        long bytes = 0;
        for (byte[] pattern : patterns.symbols()) {
            if (pattern.length > MAX_PATTERN_BYTES) {
                return false;
            }
            bytes += pattern.length;
        }
        return bytes <= MAX_BATCH_BYTES
                && patterns.symbols().size() <= MAX_PATTERNS
                && ResidentSegment.fits(segment, budget);
    }

    /** Runs work on a lane while the segment is held on the device. Returns null if it gets no room there. */
    private @Nullable Hits search(DeviceSegment segment, BiFunction<Lane, Placement, @Nullable Hits> work)
            throws IOException {
        try (SegmentCache<ResidentSegment>.Lease lease = cache.lease(segment)) {
            if (lease == null) {
                return null;
            }
            // Every time, since a check of the store may have found damage in the host's pages.
            segment.verify();
            try {
                Placement placement = lease.copy.place(pipeline);
                return pipeline.onLane(lane -> work.apply(lane, placement));
            } catch (DeviceException e) {
                lease.discard();
                throw e;
            }
        }
    }

    @Override
    public boolean holds(DeviceSegment segment) {
        return cache.holds(segment);
    }

    /** Returns the bytes of the budget that are in use. */
    long residentBytes() {
        return cache.usedBytes();
    }

    @Override
    public double scanNanosPerByte() {
        return context.device().kind() == Device.Kind.GPU ? GPU_NANOS_PER_BYTE : OTHER_NANOS_PER_BYTE;
    }

    @Override
    public void close() {
        cache.close();
    }

    /** Patterns that have been sent to a lane, with the arguments that both kernels begin with. */
    private record Batch(Lane lane, DeviceSegment segment, Placement placement, Patterns patterns) {
        /** Sends the patterns to the lane's input, and their bounds and a kernel's table to its parameters. */
        static Batch upload(Lane lane, DeviceSegment segment, Placement placement, Patterns patterns, int[] table) {
            List<byte[]> symbols = patterns.symbols();
            int[] parameters = new int[symbols.size() + 1 + table.length];
            for (int i = 0; i < symbols.size(); i++) {
                parameters[i + 1] = parameters[i] + symbols.get(i).length;
            }
            System.arraycopy(table, 0, parameters, symbols.size() + 1, table.length);
            lane.parameters.replace(MemorySegment.ofArray(parameters));
            byte[] joined = new byte[parameters[symbols.size()]];
            for (int i = 0; i < symbols.size(); i++) {
                System.arraycopy(symbols.get(i), 0, joined, parameters[i], symbols.get(i).length);
            }
            lane.input.reserve((long) joined.length + Tiling.MARGIN);
            lane.input.upload(0, MemorySegment.ofArray(joined));
            return new Batch(lane, segment, placement, patterns);
        }

        void run(String kernel, int groups, int from, int to, int room, Object... more) {
            List<Object> arguments = new ArrayList<>(List.of(
                    placement.buffer(),
                    (int) placement.textStart(),
                    (int) segment.text().bytes(),
                    lane.inversePowers.of(segment.field()),
                    patterns.foldCase() ? 1 : 0));
            arguments.addAll(
                    List.of(lane.input, lane.parameters, patterns.symbols().size()));
            arguments.addAll(List.of(from, to, lane.output, room));
            arguments.addAll(List.of(more));
            lane.run(segment.field(), kernel, groups, arguments.toArray());
        }
    }
}
