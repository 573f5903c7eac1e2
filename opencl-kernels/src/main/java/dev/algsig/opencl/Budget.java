package dev.algsig.opencl;

import org.jocl.CL;

/**
 * The room for resident segments.
 *
 * @param bytes the most for all of them together
 * @param bufferBytes the largest buffer that the device allows
 * @param hostPages whether the device shares the host's memory, and so can read a segment where it is mapped
 */
record Budget(long bytes, long bufferBytes, boolean hostPages) {
    /** Returns the most for one segment. */
    long segmentBytes() {
        return Math.min(bytes, bufferBytes);
    }

    /** By default, half of the device's memory is left for the lanes, the display and other programs. */
    static Budget of(Device device) {
        return new Budget(
                Settings.cacheBytes(device.number(CL.CL_DEVICE_GLOBAL_MEM_SIZE) / 2),
                device.number(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                (device.kind() == Device.Kind.CPU || device.kind() == Device.Kind.INTEGRATED_GPU)
                        && !Settings.isDiscrete());
    }
}
