package dev.algsig.opencl;

import dev.algsig.kernel.DeviceException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Runs jobs, from any number of threads. While the device works on one piece, the host moves its neighbours. */
final class Pipeline implements AutoCloseable {
    /** Work on one lane, or on a list of them. */
    interface Work<L, T extends @Nullable Object, E extends Exception> {
        T runOn(L lanes) throws E;
    }

    private final Context context;
    private final @Nullable Profile profile;
    private final Semaphore callers;
    private final Deque<Lane> idle = new ConcurrentLinkedDeque<>();
    private volatile boolean closed;

    Pipeline(Context context, @Nullable Profile profile) {
        this.context = context;
        this.profile = profile;
        callers = new Semaphore(context.limits().callers(), true);
    }

    void run(Job job) {
        boolean _ = onLanes(2, lanes -> {
            alternate(job, lanes.getFirst(), lanes.getLast());
            return true;
        });
    }

    /** Runs work whose every launch depends on the result of the last, and which waits for those itself. */
    <T extends @Nullable Object, E extends Exception> T onLane(Work<Lane, T, E> work) throws E {
        return onLanes(1, lanes -> work.runOn(lanes.getFirst()));
    }

    private <T extends @Nullable Object, E extends Exception> T onLanes(int count, Work<List<Lane>, T, E> work)
            throws E {
        List<Lane> lanes = new ArrayList<>(count);
        boolean succeeded = false;
        callers.acquireUninterruptibly();
        try {
            if (closed) {
                throw new IllegalStateException("the OpenCL device has been closed");
            }
            while (lanes.size() < count) {
                Lane lane = idle.poll();
                lanes.add(lane != null ? lane : new Lane(context, profile));
            }
            T result = work.runOn(lanes);
            for (Lane lane : lanes) {
                lane.queue.finish();
            }
            succeeded = true;
            return result;
        } catch (DeviceException e) {
            throw new DeviceException("the opencl backend failed on " + context.device() + ": " + e.getMessage(), e);
        } finally {
            try {
                // In reverse, so that a run of small jobs keeps to one lane.
                for (Lane lane : lanes.reversed()) {
                    lane.queue.abandon();
                    // After a failed command, OpenCL promises nothing about a queue or what was written through it.
                    if (succeeded) {
                        idle.push(lane);
                    } else {
                        lane.close();
                    }
                }
            } finally {
                callers.release();
            }
        }
    }

    private void alternate(Job job, Lane free, Lane busy) {
        Job.Result running = null;
        while (job.hasNext()) {
            long start = System.nanoTime();
            Job.Piece piece = job.upload(free);
            chargeHost(start);
            free.queue.flush();
            busy.queue.finish();
            Job.Result arrived = running;
            running = piece.launch();
            free.queue.flush();
            deliver(arrived);

            Lane emptied = busy;
            busy = free;
            free = emptied;
        }
        busy.queue.finish();
        deliver(running);
    }

    private void deliver(Job.@Nullable Result result) {
        if (result != null) {
            long start = System.nanoTime();
            result.deliver();
            chargeHost(start);
        }
    }

    private void chargeHost(long start) {
        if (profile != null) {
            profile.add(Profile.Stage.HOST, System.nanoTime() - start);
        }
    }

    /** Waits for the jobs under way, then releases the lanes and the context. */
    @Override
    public void close() {
        int everyone = context.limits().callers();
        callers.acquireUninterruptibly(everyone);
        try {
            if (!closed) {
                closed = true;
                idle.forEach(Lane::close);
                idle.clear();
                context.close();
            }
        } finally {
            callers.release(everyone);
        }
    }
}
