package dev.algsig.store;

import dev.algsig.store.commit.MergeScheduler;
import java.util.Optional;

/** What a writer's background merges have done since it was opened, as plain values for metrics. Immutable and thread-safe. */
public final class MergeStats {
    private final MergeScheduler.Activity activity;

    MergeStats(MergeScheduler.Activity activity) {
        this.activity = activity;
    }

    /** Returns the number of merges that are under way or waiting for their executor. */
    public int running() {
        return activity.running();
    }

    /** Returns the number of merges that were committed. */
    public long finished() {
        return activity.finished();
    }

    /** Returns the size of the segments that those merges replaced. */
    public long mergedBytes() {
        return activity.mergedBytes();
    }

    /** Returns the number of merges that failed. One that was abandoned has not. */
    public long failed() {
        return activity.failed();
    }

    /** Returns why the last of those failed. */
    public Optional<Throwable> lastFailure() {
        return Optional.ofNullable(activity.lastFailure());
    }

    @Override
    public String toString() {
        return running() + " merges running, " + finished() + " finished, " + failed() + " failed";
    }
}
