package dev.algsig.kernel;

import java.io.InterruptedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A device's segment kernels as {@code auto} uses them for one piece of work. They decline it unless it is likely to be quicker
 * there, and also if the device fails.
 *
 * <p>Uploading a segment is expensive, and the number of searches still to come is unknown. So a segment stays on the CPU until
 * the time lost that way equals the cost of uploading it, and the driver is not started before some segment has come that far. The
 * costs are estimates, in nanoseconds.
 */
final class AutoDevice implements SegmentKernels {
    /** Sending the patterns, launching a kernel and fetching its matches. */
    static final double LAUNCH_NANOS = 200_000;

    /** Starting a driver and compiling the kernels. */
    static final double START_NANOS = 3e9;

    /** Verifying the checksums, staging, and the transfer. */
    static final double UPLOAD_NANOS_PER_BYTE = 0.5;

    /** A search that the CPU would finish in time must not miss its deadline by preparing the device. */
    private static final double MAX_SHARE_OF_TIME_LEFT = 0.5;

    private interface Work {
        boolean runOn(SegmentKernels device) throws InterruptedIOException;
    }

    private final BackendSlot slot;
    private final double cpuNanos;
    private final double nanosLeft;

    private AutoDevice(BackendSlot slot, double cpuNanos, double nanosLeft) {
        this.slot = slot;
        this.cpuNanos = cpuNanos;
        this.nanosLeft = nanosLeft;
    }

    /** Its return type keeps the JVM from loading this class when it verifies a caller. */
    static SegmentKernels over(BackendSlot slot, double cpuNanos, double nanosLeft) {
        return new AutoDevice(slot, cpuNanos, nanosLeft);
    }

    @Override
    public String name() {
        return slot.name();
    }

    @Override
    public boolean scan(DeviceSegment segment, Patterns patterns, long from, long to, Matches matches)
            throws InterruptedIOException {
        double nanos = scanNanosPerByte() * ((to - from) << segment.field().shift());
        return runIfQuicker(segment, nanos, device -> device.scan(segment, patterns, from, to, matches));
    }

    @Override
    public boolean lookUp(DeviceSegment segment, Patterns patterns, List<Join> joins, Matches matches)
            throws InterruptedIOException {
        return runIfQuicker(segment, 0, device -> device.lookUp(segment, patterns, joins, matches));
    }

    private boolean runIfQuicker(DeviceSegment segment, double kernelNanos, Work work) throws InterruptedIOException {
        double saved = cpuNanos - LAUNCH_NANOS - kernelNanos;
        SegmentKernels device = saved > 0 && (holds(segment) || isTimeToUpload(segment, saved)) ? device() : null;
        try {
            boolean served = device != null && work.runOn(device);
            if (served) {
                segment.clearForgone();
            }
            return served;
        } catch (DeviceException failure) {
            slot.retire(failure);
            return false;
        }
    }

    private boolean isTimeToUpload(DeviceSegment segment, double saved) {
        double upload = UPLOAD_NANOS_PER_BYTE
                * (segment.text().bytes() + segment.entries().bytes());
        double start = slot.isStarted() ? 0 : START_NANOS;
        return segment.forgo(saved) >= upload && start + upload <= MAX_SHARE_OF_TIME_LEFT * nanosLeft;
    }

    /** Starts the driver, and returns its kernels if {@code auto} may use them. */
    private @Nullable SegmentKernels device() {
        return slot.availability() instanceof Availability.Ready ready && ready.automatic()
                ? ready.kernels().segmentKernels()
                : null;
    }

    @Override
    public boolean holds(DeviceSegment segment) {
        SegmentKernels device = slot.isStarted() ? device() : null;
        return device != null && device.holds(segment);
    }

    /** Until the driver has started, nothing is known of the device, and the best is assumed. */
    @Override
    public double scanNanosPerByte() {
        SegmentKernels device = slot.isStarted() ? device() : null;
        return device == null ? 0 : device.scanNanosPerByte();
    }
}
