package dev.algsig.kernel;

/**
 * A backend, as {@link java.util.ServiceLoader} finds it. Creating one must be cheap and load no library: that waits
 * for {@link #start}.
 */
public interface KernelProvider {
    /** Returns {@code vector}, {@code native} or {@code opencl}. */
    String name();

    /** Returns the least input, in bytes, for which {@code auto} should consider this backend. */
    long threshold(Operation operation);

    /** Tells whether it is worth starting this backend to look for a device that keeps segments. */
    default boolean mayKeepSegments() {
        return false;
    }

    /** Loads the backend, or says why it cannot run. Called at most once. */
    Availability start();
}
