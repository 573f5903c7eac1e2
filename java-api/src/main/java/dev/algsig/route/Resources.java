package dev.algsig.route;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.SegmentKernels;
import org.jspecify.annotations.Nullable;

/**
 * What the search of a source may use, and where it notes its work.
 *
 * @param mayEndEarly whether the search has a limit, so that work ahead of its results may be wasted
 * @param locates whether the places of matches are wanted, and not just the records that have them
 */
public record Resources(
        Dispatcher dispatcher,
        int threads,
        Checkpoint checkpoint,
        Counters counters,
        boolean mayEndEarly,
        boolean locates) {
    /** Returns the device to ask for work that would take the CPU some time, or null if there is none. */
    @Nullable
    SegmentKernels device(double cpuNanos) {
        return dispatcher.device(cpuNanos, checkpoint.nanosLeft());
    }
}
