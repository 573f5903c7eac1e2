package dev.algsig.engine.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.SearchTimeoutException;
import dev.algsig.query.Clause;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LongRecordTest {
    private static final LongRecord.Source SOURCE = () -> Utf8Record.wrap(new byte[9], 0, 9);

    /** An expression that gives its one match only when it is let go. */
    private static final class Stuck implements Regex {
        final CompletableFuture<Boolean> began = new CompletableFuture<>();
        final CompletableFuture<Boolean> wasStopped = new CompletableFuture<>();
        final Semaphore release = new Semaphore(0);

        @Override
        public @Nullable Clause required() {
            return null;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public boolean isFound(byte[] utf8, int offset, int length) {
            return true;
        }

        @Override
        public void find(byte[] utf8, int offset, int length, MatchSink sink) {
            began.complete(true);
            release.acquireUninterruptibly();
            try {
                sink.accept(2, 5);
                wasStopped.complete(false);
            } catch (IOException _) {
                wasStopped.complete(true);
            }
        }
    }

    private static List<Integer> bounds(MatchMarks marks, int from, int to) throws IOException {
        List<Integer> bounds = new ArrayList<>();
        marks.forEach(from, to, (start, end) -> bounds.addAll(List.of(start, end)));
        return bounds;
    }

    @Test
    void aCheckpointEndsTheWaitForAMatchAndThenTheMatching() {
        Stuck stuck = new Stuck();
        LongRecord record = new LongRecord(List.of(stuck), true);
        SearchTimeoutException timeout = new SearchTimeoutException(Duration.ZERO);
        assertSame(
                timeout,
                assertThrows(
                        InterruptedIOException.class,
                        () -> record.matches(9, SOURCE, () -> {
                            if (stuck.began.isDone()) {
                                throw timeout;
                            }
                        })));
        assertSame(timeout, assertThrows(InterruptedIOException.class, () -> record.matches(9, SOURCE, () -> {})));
        stuck.release.release();
        assertTrue(stuck.wasStopped.join());
    }

    @Test
    void anInterruptThatTheCheckpointIgnoresIsKept() throws IOException {
        Stuck stuck = new Stuck();
        Thread.currentThread().interrupt();
        List<MatchMarks> marks = new LongRecord(List.of(stuck), true).matches(9, SOURCE, stuck.release::release);
        assertTrue(Thread.interrupted());
        assertEquals(List.of(2, 5), bounds(marks.getFirst(), 0, 9));
    }

    @Test
    void aRecordTooLargeForTheHeapIsNamedAsTheCauseAndGivesItsRoomBack() {
        for (int round = 0; round < 2; round++) {
            LongRecord record = new LongRecord(List.of(), true);
            LongRecord.Source tooLarge = () -> {
                throw new OutOfMemoryError();
            };
            String message = assertThrows(IOException.class, () -> record.matches(1L << 50, tooLarge, () -> {}))
                    .getMessage();
            assertTrue(message.contains("does not fit in the heap"), message);
        }
    }

    @Test
    void marksGiveBackTheMatchesThatStartInAnyStretch() throws IOException {
        SplittableRandom random = new SplittableRandom(23);
        MatchMarks marks = new MatchMarks();
        List<Integer> all = new ArrayList<>();
        int end = 0;
        for (int i = 0; i < 300; i++) {
            int start = end + random.nextInt(1 << random.nextInt(18));
            end = start + 1 + random.nextInt(1 << random.nextInt(18));
            marks.accept(start, end);
            all.addAll(List.of(start, end));
        }
        List<Integer> found = new ArrayList<>();
        for (int from = 0, to; from < end; from = to) {
            to = from + 1 + random.nextInt(1 << random.nextInt(17));
            List<Integer> bounds = bounds(marks, from, to);
            assertTrue(bounds.isEmpty() || (bounds.getFirst() >= from && bounds.get(bounds.size() - 2) < to));
            found.addAll(bounds);
        }
        assertEquals(all, found);
    }
}
