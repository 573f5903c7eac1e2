package dev.algsig.opencl;

import static dev.algsig.kernel.Operation.DECODE;
import static dev.algsig.kernel.Operation.ENCODE;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Probes;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The OpenCL backend, on one device. */
public final class OpenClKernels implements Kernels, AutoCloseable {
    private final Limits limits;
    private final Pipeline pipeline;

    OpenClKernels(Device device, Limits limits, @Nullable Profile profile) {
        this.limits = limits;
        pipeline = new Pipeline(new Context(device, limits, Program.source()), profile);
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
        return mark(new EditJob(text, pattern, marks));
    }

    private boolean mark(MarkJob job) {
        pipeline.run(job);
        return job.hasMarked();
    }

    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        pipeline.run(new JoinJob(field, positions, symbols, joins, limits.pieceBytes()));
    }

    /** Waits for the calls under way, then releases all that the driver holds for this object. */
    @Override
    public void close() {
        pipeline.close();
    }
}
