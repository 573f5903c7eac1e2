package dev.algsig.store.commit;

import dev.algsig.io.Uninterrupted;
import dev.algsig.parallel.Meter;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Segment;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Merges a writer's committed segments in the background.
 *
 * <p>A merge writes without any lock. Then it takes the writer's, and makes a commit of its own from the last one, so that nothing
 * uncommitted becomes visible. Last, it puts its segments into the writer's pending set too. One small merge and one large one may run
 * at a time, so that a large one does not let small segments pile up.
 */
public final class MergeScheduler {
    /** The counts behind {@link dev.algsig.store.MergeStats}. */
    public record Activity(
            int running,
            long finished,
            long mergedBytes,
            long failed,
            @Nullable Throwable lastFailure) {}

    /** When a segment whose merge has failed may be tried again, and how long the pause before that is. */
    private record Setback(long retryNanos, long pauseNanos) {}

    /** A merge of this much costs about as much as the syncs of a commit, so without an executor it gets no thread. */
    private static final long TINY_WORK = 128 << 10;

    /** A merge of this much takes a fraction of a second. */
    private static final long SMALL_WORK = 4 << 20;

    private static final long FIRST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long MAX_PAUSE_NANOS = TimeUnit.MINUTES.toNanos(5);

    private final StoreWorkspace workspace;
    private final Head head;
    private final SegmentSet pending;
    private final @Nullable Executor executor;
    private final Lock lock;
    private final Condition ended;

    // All that follows is guarded by the lock.
    private final List<Job> jobs = new ArrayList<>();
    private final Map<Segment, Setback> setbacks = new HashMap<>();
    private long sizeLimit = Long.MAX_VALUE;
    private boolean started;
    private boolean stopped;
    private boolean closing;
    private long finished;
    private long mergedBytes;
    private long failed;
    private @Nullable Throwable lastFailure;
    private volatile Activity activity = new Activity(0, 0, 0, 0, null);

    /** Without an executor, each merge gets a thread of its own. */
    MergeScheduler(StoreWorkspace workspace, Head head, SegmentSet pending, Lock lock, @Nullable Executor executor) {
        this.workspace = workspace;
        this.head = head;
        this.pending = pending;
        this.lock = lock;
        this.executor = executor;
        ended = lock.newCondition();
    }

    public Activity activity() {
        return activity;
    }

    /** Has segments with deleted records rewritten until the committed ones fit in a size. The caller holds the lock. */
    void shrinkTo(long bytes) {
        sizeLimit = bytes;
    }

    /** Raises that size by what a later commit has added, to which it was not meant to apply. The caller holds the lock. */
    void allowFor(long addedBytes) {
        sizeLimit += Math.clamp(addedBytes, 0, Long.MAX_VALUE - sizeLimit);
    }

    /** Starts the merges that are due. The caller does not hold the lock, since an executor may block, or run a merge at once. */
    public void start() {
        List<Job> planned;
        lock.lock();
        try {
            started = true;
            planned = closing ? List.of() : plan(_ -> true, 2);
        } finally {
            lock.unlock();
        }
        planned.forEach(this::submit);
    }

    private void submit(Job job) {
        Runnable task = () -> {
            // The other cores are for the commits and searches that this merge is not to delay.
            int threads = Math.max(1, workspace.threads() / 2);
            for (Job next = job; next != null && next.run(threads); ) {
                next = followUp();
            }
        };
        try {
            if (executor != null) {
                executor.execute(task);
            } else if (job.work <= TINY_WORK) {
                task.run();
            } else {
                Thread.ofPlatform().name("algsig-merge").daemon().start(task);
            }
        } catch (RuntimeException | OutOfMemoryError refusal) {
            if (job.claim()) {
                job.end(refusal);
            }
        }
    }

    /** Returns a merge for the task that has just finished one. A task must not call the executor, which may be waiting for its end. */
    private @Nullable Job followUp() {
        if (executor == null) {
            start();
            return null;
        }
        lock.lock();
        try {
            return closing ? null : plan(_ -> true, 1).stream().findFirst().orElse(null);
        } finally {
            lock.unlock();
        }
    }

    /** Adds up to {@code max} jobs for those of the merges that are due and wanted for which there is a place, and returns them. */
    private List<Job> plan(Predicate<MergePolicy.Group> wanted, int max) {
        List<Job> planned = new ArrayList<>();
        if (stopped) {
            return planned;
        }
        List<LiveSegment> committed = head.segments();
        setbacks.keySet().retainAll(SegmentSet.bySegment(committed).keySet());
        List<LiveSegment> idle = committed.stream().filter(this::isIdle).toList();
        List<MergePolicy.Group> due = new ArrayList<>(MergePolicy.due(idle, workspace.segmentSymbols()));
        shrinking(committed).ifPresent(due::addFirst);
        for (MergePolicy.Group group : due) {
            Job job = new Job(group);
            if (planned.size() < max
                    && wanted.test(group)
                    && group.segments().stream().allMatch(this::isIdle)
                    && jobs.stream().noneMatch(other -> other.isSmall() == job.isSmall())) {
                jobs.add(job);
                planned.add(job);
            }
        }
        report();
        return planned;
    }

    /** Returns the next rewriting that the size limit calls for, and forgets the limit once it can call for no more. */
    private Optional<MergePolicy.Group> shrinking(List<LiveSegment> committed) {
        boolean fits = MergePolicy.fileBytes(committed) <= sizeLimit;
        Optional<MergePolicy.Group> next = fits ? Optional.empty() : MergePolicy.shrinking(committed);
        // A merge under way may have copied a segment that has been dropped since, and so make the store larger again.
        if (next.isEmpty() && jobs.isEmpty()) {
            sizeLimit = Long.MAX_VALUE;
        }
        return next;
    }

    private boolean isIdle(LiveSegment live) {
        Setback setback = setbacks.get(live.segment());
        return (setback == null || System.nanoTime() - setback.retryNanos() >= 0)
                && jobs.stream().noneMatch(job -> job.inputs.containsKey(live.segment()));
    }

    private void report() {
        activity = new Activity(jobs.size(), finished, mergedBytes, failed, lastFailure);
    }

    /** Returns when no merge is running or due. The caller does not hold the lock. */
    public void await() throws InterruptedIOException {
        drain(_ -> !closing);
    }

    /** Sees merges to their end. It runs those that the executor has not begun itself, since that may have been shut down. */
    private void drain(Predicate<MergePolicy.Group> wanted) throws InterruptedIOException {
        long start = System.nanoTime();
        while (true) {
            Job waiting;
            lock.lock();
            try {
                Uninterrupted.check("waiting for merges");
                // A merge that is slow to fail may outlast another's pause, and the two must not take turns for ever.
                // It plans only what it runs at once, so an interrupt leaves no job that nobody will run.
                List<Job> planned = plan(
                        wanted.and(group -> group.segments().stream()
                                .map(live -> setbacks.get(live.segment()))
                                .allMatch(setback -> setback == null || start - setback.retryNanos() >= 0)),
                        1);
                if (jobs.isEmpty()) {
                    return;
                }
                waiting = (planned.isEmpty() ? jobs : planned)
                        .stream().filter(job -> !job.claimed).findFirst().orElse(null);
                if (waiting == null) {
                    ended.await();
                }
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
                continue;
            } finally {
                lock.unlock();
            }
            if (waiting != null) {
                waiting.run(workspace.threads());
            }
        }
    }

    /** Abandons the merges under way, and starts no more. */
    public void stop() {
        lock.lock();
        try {
            stopped = true;
            abandon();
        } finally {
            lock.unlock();
        }
    }

    /** Abandons the merges under way, and waits until their files are gone. The caller holds the lock, and gives it up meanwhile. */
    void abandon() {
        while (!jobs.isEmpty()) {
            List.copyOf(jobs).forEach(Job::abandon);
            if (!jobs.isEmpty()) {
                ended.awaitUninterruptibly();
            }
        }
    }

    /**
     * Finishes the merges that are small or overdue, and abandons the others. So closing is quick, and a program whose writers each
     * make one commit still keeps its segments few. An interrupt abandons all. The caller does not hold the lock.
     */
    void close() {
        Predicate<MergePolicy.Group> wanted = group -> group.overdue() || group.work() <= SMALL_WORK;
        lock.lock();
        try {
            // A writer that has committed nothing leaves the store as it found it.
            stopped |= !started;
            closing = true;
            List.copyOf(jobs).stream().filter(job -> !wanted.test(job.group)).forEach(Job::abandon);
        } finally {
            lock.unlock();
        }
        try {
            drain(wanted);
        } catch (InterruptedIOException _) {
            // The thread stays interrupted, and a later writer does the merges.
        } finally {
            stop();
        }
    }

    /** One merge, from when it is planned until its files are committed or gone. Whichever thread claims it first runs it. */
    private final class Job {
        final MergePolicy.Group group;
        final long work;
        final Map<Segment, LiveSegment> inputs;
        final MergeDisk disk;
        boolean claimed;

        Job(MergePolicy.Group group) {
            this.group = group;
            work = group.work();
            inputs = SegmentSet.bySegment(group.segments());
            disk = MergeDisk.optional(workspace.directory(), group.segments());
        }

        boolean isSmall() {
            return work <= SMALL_WORK;
        }

        boolean claim() {
            lock.lock();
            try {
                boolean first = !claimed;
                claimed = true;
                return first;
            } finally {
                lock.unlock();
            }
        }

        void abandon() {
            disk.abandon();
            if (claim()) {
                end(null);
            }
        }

        /** Runs the merge unless another thread has, and returns whether it was committed. */
        boolean run(int threads) {
            if (!claim()) {
                return false;
            }
            Throwable failure = null;
            try (Merge merge = open(threads)) {
                try {
                    merge.write(Meter.NONE);
                    commit(merge);
                } finally {
                    // The inputs are still mapped, so the slow freeing of their blocks comes after the lock is given
                    // up.
                    sweep(merge);
                }
                return true;
            } catch (IOException | RuntimeException | Error e) {
                failure = disk.isWanted() ? e : null;
                return false;
            } finally {
                end(failure);
            }
        }

        /** Takes the inputs as they are now, since a commit may have changed or dropped some while this job was waiting. */
        private Merge open(int threads) {
            lock.lock();
            try {
                List<LiveSegment> current = head.segments().stream()
                        .filter(live -> inputs.containsKey(live.segment()))
                        .toList();
                return new Merge(
                        current, workspace, disk, threads, head.manifest().settings());
            } finally {
                lock.unlock();
            }
        }

        private void commit(Merge merge) throws IOException {
            lock.lock();
            try {
                disk.checkWanted();
                Manifest last = head.manifest();
                List<LiveSegment> uncommitted = merge.applyTo(pending.segments());
                try {
                    head.advance(last.settings(), last.nextId(), merge.applyTo(head.segments()), last.data());
                } finally {
                    if (head.manifest().generation() != last.generation()) {
                        pending.reset(uncommitted);
                        pending.share(head.segments());
                        finished++;
                        mergedBytes += MergePolicy.fileBytes(group.segments());
                    }
                }
            } finally {
                lock.unlock();
            }
        }

        private void sweep(Merge merge) {
            lock.lock();
            try {
                merge.releaseFiles();
                head.sweep();
            } finally {
                lock.unlock();
            }
        }

        void end(@Nullable Throwable failure) {
            lock.lock();
            try {
                jobs.remove(this);
                ended.signalAll();
                if (failure != null) {
                    failed++;
                    lastFailure = failure;
                    inputs.keySet()
                            .forEach(segment -> setbacks.compute(segment, (_, earlier) -> {
                                long pause = earlier == null
                                        ? FIRST_PAUSE_NANOS
                                        : Math.min(2 * earlier.pauseNanos(), MAX_PAUSE_NANOS);
                                return new Setback(System.nanoTime() + pause, pause);
                            }));
                }
                report();
            } finally {
                lock.unlock();
            }
        }
    }
}
