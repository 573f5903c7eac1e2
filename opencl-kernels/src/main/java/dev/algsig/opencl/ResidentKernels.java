package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceException;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.opencl.ResidentSegment.Placement;
import java.io.InterruptedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.IntBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The host's side of {@code resident.cl}: it sends a batch of patterns to a segment that is on the device, and fetches the matches. */
final class ResidentKernels implements SegmentKernels, AutoCloseable {
    /** Probes cost about a tenth of what decoding and hashing do, but for each pattern. */
    private static final int MAX_PROBED = 8;

    /** Patterns that begin alike are compared one after another, so with more than this an automaton is the safer engine. */
    private static final int MAX_ALIKE = 64;

    /** Limits of one batch, which keep its buffers within the 128 MiB that any GPU allows. */
    private static final int MAX_PATTERNS = 1 << 20;

    private static final int MAX_BATCH_BYTES = 64 << 20;
    private static final int MAX_PROBES = 1 << 30;

    /** Estimates from the 30 or so operations that {@code scan_segment} has for each byte. None has been measured. */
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
            throws InterruptedIOException {
        if (!fits(segment, patterns)) {
            return false;
        }
        // Signatures differ by case.
        Hits hits = patterns.symbols().size() <= MAX_PROBED && !patterns.foldCase()
                ? probe(segment, patterns, (int) from, (int) to)
                : hash(segment, patterns, (int) from, (int) to);
        for (int i = 0; hits != null && i < hits.size(); i++) {
            matches.add(hits.step(i), hits.value(i));
        }
        return hits != null;
    }

    private @Nullable Hits probe(DeviceSegment segment, Patterns patterns, int from, int to)
            throws InterruptedIOException {
        LogTables field = segment.field();
        IntBuffer probes = IntBuffer.allocate(4 * patterns.symbols().size());
        for (byte[] pattern : patterns.symbols()) {
            MemorySegment sums = MemorySegment.ofArray(new byte[pattern.length]);
            ScalarKernels.INSTANCE.encode(field, MemorySegment.ofArray(pattern), sums, 0, 0);
            int length = pattern.length >> field.shift();
            for (int symbols : new int[] {Math.ceilDiv(length, 2), length}) {
                int signature = Memory.symbol(sums, field.shift(), symbols - 1);
                probes.put(symbols << field.shift()).put(PowerTable.exponent(field, signature, 0));
            }
        }
        return search(
                segment,
                patterns,
                probes.array(),
                batch ->
                        batch.scan("probe_segment", from, to, patterns.symbols().size(), batch.powers()));
    }

    private @Nullable Hits hash(DeviceSegment segment, Patterns patterns, int from, int to)
            throws InterruptedIOException {
        ScanTable table = new ScanTable(patterns.symbols());
        if (table.longestRun() > MAX_ALIKE) {
            return null;
        }
        return search(
                segment,
                patterns,
                table.toArray(),
                batch -> batch.scan(
                        "scan_segment", from, to, table.maxMatchesAtAPosition(), table.slotBits(), table.keySizes()));
    }

    @Override
    public boolean lookUp(DeviceSegment segment, Patterns patterns, List<Join> joins, Matches matches)
            throws InterruptedIOException {
        long entries = segment.entries().bytes() / DeviceSegment.ENTRY_BYTES;
        long probes = joins.stream().mapToLong(Join::probes).sum();
        if (!fits(segment, patterns)
                || probes > MAX_PROBES
                || !joins.stream().allMatch(join -> isWithin(join, entries))) {
            return false;
        }
        Hits hits = search(
                segment, patterns, table(segment.field(), joins), batch -> batch.join((int) probes, (int) entries));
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
                && Math.min(join.left(), join.right()) >= 0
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

    /** Sends the patterns and a kernel's table, and runs work while the segment is held on the device. Returns null if it cannot be. */
    private @Nullable Hits search(
            DeviceSegment segment,
            Patterns patterns,
            int[] table,
            Pipeline.Work<PatternBatch, @Nullable Hits, InterruptedIOException> work)
            throws InterruptedIOException {
        try (SegmentCache<ResidentSegment>.Lease lease = cache.lease(segment)) {
            if (lease == null) {
                return null;
            }
            // Every time, since a check of the store may have found damage in the host's pages.
            if (!segment.isSound(patterns.checkpoint())) {
                lease.discard();
                return null;
            }
            Placement placement = lease.copy.place(pipeline, patterns.checkpoint());
            return pipeline.onLane(lane -> work.runOn(new PatternBatch(lane, segment, placement, patterns, table)));
        } catch (DeviceException e) {
            // The failure may have spoiled any copy, and auto will never ask for one again.
            cache.discardAll();
            throw e;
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
}
