package dev.algsig.opencl;

/**
 * What a device has been asked to do, for tests and benchmarks.
 *
 * @param bytes those of all transfers, in both directions
 * @param launches the kernels that were enqueued
 */
public record Traffic(long bytes, long launches) {
    public Traffic since(Traffic earlier) {
        return new Traffic(bytes - earlier.bytes, launches - earlier.launches);
    }
}
