package dev.algsig.engine;

import java.io.InterruptedIOException;

/** A place at which long work asks whether it should go on. */
public interface Checkpoint {
    /** Lets all work run to its end. */
    Checkpoint NONE = () -> {};

    /** Throws if the search has been interrupted or is past its deadline. */
    void pass() throws InterruptedIOException;

    /**
     * Returns the checkpoint that ends work once the current thread has been interrupted, even where other threads help with it. The thread
     * stays interrupted.
     */
    static Checkpoint ofThisThread() {
        Thread owner = Thread.currentThread();
        return () -> failIfInterrupted(owner);
    }

    /** Returns the checkpoint of work that one thread does at a time, though not always the same. */
    static Checkpoint ofAnyThread() {
        return () -> failIfInterrupted(Thread.currentThread());
    }

    private static void failIfInterrupted(Thread thread) throws InterruptedIOException {
        if (thread.isInterrupted()) {
            throw new InterruptedIOException("the search was interrupted");
        }
    }

    /** Returns the time until the deadline, which is infinite if there is none. */
    default double nanosLeft() {
        return Double.POSITIVE_INFINITY;
    }
}
