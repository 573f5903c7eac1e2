package dev.algsig.kernel;

import java.io.IOException;
import java.util.List;

/**
 * A device's segment kernels as {@code auto} uses them for one piece of work. They decline it unless it is likely to be quicker
 * there, and also if the device fails.
 *
 * <p>Uploading a segment is expensive, and the number of searches still to come is unknown. So a segment stays on the CPU until
 * the time lost that way equals the cost of uploading it. The costs are estimates, in nanoseconds.
 */
final class AutoDevice implements SegmentKernels {
    /** Sending the patterns, launching a kernel and fetching its matches. */
    static final double LAUNCH_NANOS = 200_000;

    /** Starting a driver and compiling the kernels. */
    static final double START_NANOS = 3e9;

    /** Verifying the checksums, staging, and the transfer. */
    static final double UPLOAD_NANOS_PER_BYTE = 0.5;

    private interface Work {
        boolean run() throws IOException;
    }

    private final BackendSlot slot;
    private final SegmentKernels device;
    private final double cpuNanos;

    private AutoDevice(BackendSlot slot, SegmentKernels device, double cpuNanos) {
        this.slot = slot;
        this.device = device;
        this.cpuNanos = cpuNanos;
    }

    /** Its return type keeps the JVM from loading this class when it verifies a caller. */
    static SegmentKernels over(BackendSlot slot, SegmentKernels device, double cpuNanos) {
        return new AutoDevice(slot, device, cpuNanos);
    }

    @Override
    public String name() {
        return device.name();
    }

    @Override
    public boolean scan(DeviceSegment segment, Patterns patterns, long from, long to, Matches matches)
            throws IOException {
        double nanos = scanNanosPerByte() * ((to - from) << segment.field().shift());
        return runIfQuicker(segment, nanos, () -> device.scan(segment, patterns, from, to, matches));
    }

    @Override
    public boolean lookUp(DeviceSegment segment, Patterns patterns, List<Join> joins, Matches matches)
            throws IOException {
        return runIfQuicker(segment, 0, () -> device.lookUp(segment, patterns, joins, matches));
    }

    private boolean runIfQuicker(DeviceSegment segment, double kernelNanos, Work work) throws IOException {
        double saved = cpuNanos - LAUNCH_NANOS - kernelNanos;
        double upload = UPLOAD_NANOS_PER_BYTE
                * (segment.text().bytes() + segment.entries().bytes());
        if (saved <= 0 || !slot.isAutomatic() || (!holds(segment) && segment.forgo(saved) < upload)) {
            return false;
        }
        try {
            boolean served = work.run();
            if (served) {
                segment.clearForgone();
            }
            return served;
        } catch (DeviceException failure) {
            slot.retire(failure);
            return false;
        }
    }

    @Override
    public boolean holds(DeviceSegment segment) {
        return device.holds(segment);
    }

    @Override
    public double scanNanosPerByte() {
        return device.scanNanosPerByte();
    }
}
