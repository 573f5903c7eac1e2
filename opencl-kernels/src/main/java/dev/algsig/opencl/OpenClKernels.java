package dev.algsig.opencl;

import static dev.algsig.kernel.Operation.DECODE;
import static dev.algsig.kernel.Operation.ENCODE;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Probes;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.kernel.SegmentKernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The OpenCL backend, on one device. */
public final class OpenClKernels implements Kernels, AutoCloseable {
    private static final int MAX_PINNED_BYTES = Integer.MAX_VALUE - 8;

    private final Limits limits;
    private final Budget budget;
    private final Context context;
    private final Pipeline pipeline;
    private final ResidentKernels resident;

    OpenClKernels(Device device, Limits limits, @Nullable Profile profile) {
        this(device, limits, Budget.of(device), profile);
    }

    OpenClKernels(Device device, Limits limits, Budget budget, @Nullable Profile profile) {
        this.limits = limits;
        this.budget = budget;
        context = new Context(device, limits, Program.source());
        pipeline = new Pipeline(context, profile);
        resident = new ResidentKernels(context, pipeline, budget);
    }

    /** Opens the device that the backend would use, for a benchmark that wants to know where the time goes. */
    public static OpenClKernels profiled(Profile profile) {
        Device device = Devices.find().chosen();
        return new OpenClKernels(device, Limits.of(device), profile);
    }

    @Override
    public String name() {
        return "opencl";
    }

    @Override
    public void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry) {
        pipeline.run(CasJob.continuing(field, ENCODE, plain, cas, phase, carry));
    }

    @Override
    public void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry) {
        pipeline.run(CasJob.continuing(field, DECODE, cas, plain, phase, carry));
    }

    @Override
    public void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets) {
        pipeline.run(new CasJob(field, ENCODE, gram, plain, cas, offsets));
    }

    @Override
    public void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets) {
        pipeline.run(new CasJob(field, DECODE, gram, cas, plain, offsets));
    }

    @Override
    public void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        pipeline.run(new GramJob(field, plain, gram, coordinates, signatures));
    }

    @Override
    public void signPages(
            LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        pipeline.run(new PageJob(field, data, pageBytes, exponents, signatures, limits));
    }

    @Override
    public int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        ScanJob job = new ScanJob(field, cas, phase, probes, candidates);
        pipeline.run(job);
        return job.found();
    }

    @Override
    public int find(MemorySegment text, PlainPattern pattern, int[] starts) {
        FindJob job = new FindJob(text, pattern, starts);
        pipeline.run(job);
        return job.found();
    }

    @Override
    public void toBaseSets(MemorySegment text) {
        pipeline.run(new BaseSetJob(text));
    }

    @Override
    public boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return mark(new MismatchJob(text, pattern, marks));
    }

    @Override
    public boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return EditJob.suits(pattern)
                ? mark(new EditJob(text, pattern, marks))
                : ScalarKernels.INSTANCE.markEdits(text, pattern, marks);
    }

    private boolean mark(MarkJob job) {
        pipeline.run(job);
        return job.hasMarked();
    }

    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        pipeline.run(new JoinJob(field, positions, symbols, joins, limits.pieceBytes()));
    }

    @Override
    public SegmentKernels segmentKernels() {
        return resident;
    }

    /** A device that works in the host's memory needs none pinned, and JOCL maps no more than a ByteBuffer holds. */
    @Override
    public MemorySegment allocate(long bytes, Arena arena) {
        return limits.sharesMemory() || bytes == 0 || bytes > Math.min(budget.bufferBytes(), MAX_PINNED_BYTES)
                ? Kernels.super.allocate(bytes, arena)
                : pipeline.onLane(_ -> context.pinned().allocate(context, (int) bytes, arena));
    }

    /** Returns what the device has been asked to do since it was opened. */
    public Traffic traffic() {
        return context.traffic();
    }

    /** Waits for the calls under way, then releases all that the driver holds for this object. */
    @Override
    public void close() {
        resident.close();
        pipeline.close();
    }
}
