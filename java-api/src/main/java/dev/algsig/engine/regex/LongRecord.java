package dev.algsig.engine.regex;

import dev.algsig.engine.Checkpoint;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The matching of one record that may take long. A {@link Regex} cannot be stopped between two matches, so it runs on another
 * thread, over bytes on the heap, while the search's threads wait and watch their checkpoint. If one of them gives up, all do. The
 * other thread then ends by itself, at the next match or at the end of the record.
 */
final class LongRecord {
    /** Reads the record. That happens on a thread of the search, which keeps its source open. */
    interface Source {
        Utf8Record read() throws IOException;
    }

    private interface TimedWait {
        boolean succeeds(long time, TimeUnit unit) throws InterruptedException;
    }

    private static final int PATIENCE_MILLIS = 10;

    /** Threads are used again, since each keeps its own automata. */
    private static final Executor MATCHERS = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("algsig-regex-", 0).factory());

    /** The records in hand share half of the heap, counted in KiB. One that is larger has it to itself. */
    private static final int ROOM_KIB = Math.clamp(Runtime.getRuntime().maxMemory() >> 11, 1, Integer.MAX_VALUE);

    private static final Semaphore ROOM = new Semaphore(ROOM_KIB);

    private final List<Regex> expressions;
    private final boolean needsSpans;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CompletableFuture<List<MatchMarks>> outcome = new CompletableFuture<>();
    private final CountDownLatch ended = new CountDownLatch(1);

    LongRecord(List<Regex> expressions, boolean needsSpans) {
        this.expressions = expressions;
        this.needsSpans = needsSpans;
        var _ = outcome.whenComplete((_, _) -> ended.countDown());
    }

    /** Returns the matches of each expression. Any number of threads may ask, and the first reads the record, of so many bytes. */
    List<MatchMarks> matches(long bytes, Source source, Checkpoint checkpoint) throws IOException {
        try {
            if (started.compareAndSet(false, true)) {
                start(bytes, source, checkpoint);
            }
            await(ended::await, checkpoint);
        } catch (IOException | RuntimeException | Error e) {
            outcome.completeExceptionally(e);
        }
        if (!outcome.isCompletedExceptionally()) {
            return outcome.resultNow();
        }
        Throwable failure = outcome.exceptionNow();
        if (failure instanceof OutOfMemoryError) {
            throw new IOException(
                    "a record of " + bytes + " bytes does not fit in the heap, where a regular expression needs it;"
                            + " allow more with -Xmx, or search for literal text",
                    failure);
        } else if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        }
        throw (Error) failure;
    }

    private void start(long bytes, Source source, Checkpoint checkpoint) throws IOException {
        int share = Math.clamp(bytes >> 10, 0, ROOM_KIB);
        await((time, unit) -> ROOM.tryAcquire(share, time, unit), checkpoint);
        try {
            // Once the task has taken the record from this list, nothing else holds on to its bytes.
            List<Utf8Record> handed = new ArrayList<>(List.of(source.read()));
            MATCHERS.execute(() -> {
                try {
                    outcome.complete(match(handed.removeFirst()));
                } catch (IOException | RuntimeException | Error e) {
                    outcome.completeExceptionally(e);
                } finally {
                    ROOM.release(share);
                }
            });
        } catch (IOException | RuntimeException | Error e) {
            ROOM.release(share);
            throw e;
        }
    }

    private List<MatchMarks> match(Utf8Record record) throws IOException {
        List<MatchMarks> all = new ArrayList<>();
        for (Regex expression : expressions) {
            checkWanted();
            MatchMarks marks = new MatchMarks();
            record.find(expression, needsSpans, (start, end) -> {
                checkWanted();
                marks.accept(start, end);
            });
            all.add(marks);
        }
        return all;
    }

    private void checkWanted() throws InterruptedIOException {
        if (outcome.isDone()) {
            throw new InterruptedIOException("the search has ended");
        }
    }

    /** Waits for as long as the checkpoint allows. Whether an interrupt ends the search is for the checkpoint to say. */
    private void await(TimedWait wait, Checkpoint checkpoint) throws InterruptedIOException {
        boolean succeeded = false;
        while (!succeeded) {
            checkpoint.pass();
            boolean interrupted = Thread.interrupted();
            try {
                succeeded = wait.succeeds(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException _) {
                interrupted = true;
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (!succeeded) {
                checkWanted();
            }
        }
    }
}
