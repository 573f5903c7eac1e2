package dev.algsig.parallel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on several threads and hands their results to one consumer, in the order in which they were submitted.
 *
 * <p>The consumer works too, and helpers from the common pool never wait, so a saturated pool slows the work but cannot
 * stall it. A consumer that submits only while the queue is not {@linkplain #isFull full} bounds the memory that results hold.
 */
public final class OrderedTasks<T> implements AutoCloseable {
    /** Work that any thread may do. */
    public interface Job<T> {
        T run() throws IOException;
    }

    /** The job with a given number. */
    public interface Task<T> {
        T run(int index) throws IOException;
    }

    private static final class Slot<T> {
        @Nullable
        Job<T> job;

        boolean done;

        @Nullable
        T result;

        @Nullable
        Throwable failure;

        Slot(Job<T> job) {
            this.job = job;
        }
    }

    private static final int AHEAD_PER_THREAD = 4;

    private final int maxHelpers;
    private final int count;
    private final @Nullable Task<T> numbered;
    private final Deque<Slot<T>> undelivered = new ArrayDeque<>();
    private final Deque<Slot<T>> unclaimed = new ArrayDeque<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition progress = lock.newCondition();
    private int submitted;
    private int running;
    private int helpers;

    /** Starts an empty queue, for jobs that the consumer will {@link #submit}. */
    public OrderedTasks(int threads) {
        this(0, threads, null);
    }

    /** Starts a queue that submits {@code count} numbered jobs by itself, as it has room. */
    public OrderedTasks(int count, int threads, @Nullable Task<T> numbered) {
        this.count = count;
        this.numbered = numbered;
        maxHelpers = Math.clamp(threads - 1L, 0, ForkJoinPool.getCommonPoolParallelism());
    }

    /** Returns the number of jobs whose results have not been taken. */
    public int size() {
        return undelivered.size();
    }

    /** Tells whether there are enough jobs to keep every thread busy. */
    public boolean isFull() {
        return size() >= (maxHelpers == 0 ? 1 : AHEAD_PER_THREAD * (maxHelpers + 1));
    }

    /** Queues a job. A single waiting job wakes no helper, since the consumer would get to it sooner. */
    public void submit(Job<T> job) {
        Slot<T> slot = new Slot<>(job);
        undelivered.addLast(slot);
        lock.lock();
        try {
            unclaimed.addLast(slot);
            if (helpers < maxHelpers && unclaimed.size() > 1) {
                ForkJoinPool.commonPool().execute(this::help);
                helpers++;
            }
        } finally {
            lock.unlock();
        }
    }

    public boolean hasNext() {
        return !undelivered.isEmpty() || submitted < count;
    }

    /** Returns the next job's result, or throws what it threw. */
    public T next() throws IOException {
        while (numbered != null && submitted < count && !isFull()) {
            Task<T> task = numbered;
            int index = submitted++;
            submit(() -> task.run(index));
        }
        Slot<T> slot = undelivered.removeFirst();
        lock.lock();
        try {
            while (!slot.done) {
                if (unclaimed.isEmpty()) {
                    progress.awaitUninterruptibly();
                } else {
                    runOne();
                }
            }
        } finally {
            lock.unlock();
        }
        // A pattern switch would allocate when it is first linked, and the failure may be a full heap.
        if (slot.failure == null) {
            return requireNonNull(slot.result);
        } else if (slot.failure instanceof IOException e) {
            throw e;
        } else if (slot.failure instanceof RuntimeException e) {
            throw e;
        }
        throw (Error) slot.failure;
    }

    private void help() {
        lock.lock();
        try {
            while (!unclaimed.isEmpty()) {
                runOne();
            }
            helpers--;
        } finally {
            lock.unlock();
        }
    }

    /** Claims a job and runs it. The lock is held before and after, but not meanwhile. */
    private void runOne() {
        Slot<T> slot = unclaimed.removeFirst();
        running++;
        lock.unlock();
        try {
            slot.result = requireNonNull(slot.job).run();
        } catch (IOException | RuntimeException | Error e) {
            slot.failure = e;
        } finally {
            lock.lock();
        }
        // Nothing is allocated here, so even a job that ran out of memory is delivered.
        slot.job = null;
        slot.done = true;
        running--;
        progress.signalAll();
    }

    /** Starts no more jobs and waits for the running ones, so that what they read can then be released. */
    @Override
    public void close() {
        lock.lock();
        try {
            unclaimed.clear();
            undelivered.clear();
            submitted = count;
            while (running > 0) {
                progress.awaitUninterruptibly();
            }
        } finally {
            lock.unlock();
        }
    }
}
