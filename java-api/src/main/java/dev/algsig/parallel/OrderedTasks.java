package dev.algsig.parallel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads and hands their results to one consumer in order.
 *
 * <p>The consumer works too, and helpers from the common pool never wait, so a saturated pool slows the work but cannot
 * stall it. Tasks run only a bounded distance ahead of the consumer, which bounds the memory that results hold.
 */
public final class OrderedTasks<T> implements AutoCloseable {
    /** The task with a given number. */
    public interface Task<T> {
        T run(int index) throws IOException;
    }

    private static final class Slot<T> {
        boolean done;

        @Nullable
        T result;

        @Nullable
        Throwable failure;
    }

    private static final int AHEAD_PER_THREAD = 4;

    private final int count;
    private final int mostHelpers;
    private final Task<T> task;
    private final List<Slot<T>> slots = new ArrayList<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition progress = lock.newCondition();
    private int claimed;
    private int delivered;
    private int running;
    private int helpers;
    private boolean closed;

    public OrderedTasks(int count, int threads, Task<T> task) {
        this.count = count;
        this.task = task;
        mostHelpers = Math.max(0, Math.min(Math.min(threads, count) - 1, ForkJoinPool.getCommonPoolParallelism()));
        while (mostHelpers > 0 && slots.size() < AHEAD_PER_THREAD * (mostHelpers + 1)) {
            slots.add(new Slot<>());
        }
    }

    public boolean hasNext() {
        return delivered < count;
    }

    /** Returns the next task's result, or throws what it threw. */
    public T next() throws IOException {
        if (mostHelpers == 0) {
            return task.run(delivered++);
        }
        Slot<T> slot = slots.get(delivered % slots.size());
        T result;
        Throwable failure;
        lock.lock();
        try {
            for (; helpers < mostHelpers && canClaim(); helpers++) {
                ForkJoinPool.commonPool().execute(this::help);
            }
            while (!slot.done) {
                if (canClaim()) {
                    runOne();
                } else {
                    progress.awaitUninterruptibly();
                }
            }
            result = slot.result;
            failure = slot.failure;
            slot.result = null;
            slot.done = false;
            delivered++;
        } finally {
            lock.unlock();
        }
        // A pattern switch would allocate when it is first linked, and the failure may be a full heap.
        if (failure == null) {
            return requireNonNull(result);
        } else if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        }
        throw (Error) failure;
    }

    private boolean canClaim() {
        return !closed && claimed < count && claimed - delivered < slots.size();
    }

    private void help() {
        lock.lock();
        try {
            while (canClaim()) {
                runOne();
            }
            helpers--;
        } finally {
            lock.unlock();
        }
    }

    /** Claims a task and runs it. The lock is held before and after, but not meanwhile. */
    private void runOne() {
        int index = claimed++;
        running++;
        lock.unlock();
        T result = null;
        Throwable failure = null;
        try {
            result = task.run(index);
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        } finally {
            lock.lock();
        }
        // Nothing is allocated here, so even a task that ran out of memory is delivered.
        Slot<T> slot = slots.get(index % slots.size());
        slot.result = result;
        slot.failure = failure;
        slot.done = true;
        running--;
        progress.signalAll();
    }

    /** Starts no more tasks and waits for the running ones, so that what they read can then be released. */
    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            while (running > 0) {
                progress.awaitUninterruptibly();
            }
        } finally {
            lock.unlock();
        }
    }
}
