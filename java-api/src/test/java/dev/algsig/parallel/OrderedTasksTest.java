package dev.algsig.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.testing.Jvm;
import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrderedTasksTest {
    @Test
    void deliversResultsInOrderAndAFailureInItsPlace() throws IOException {
        try (OrderedTasks<Integer> tasks = new OrderedTasks<>(5000, 4, index -> {
            if (index == 4000) {
                throw new EOFException();
            }
            return index;
        })) {
            for (int i = 0; i < 4000; i++) {
                assertEquals(i, tasks.next());
            }
            assertThrows(EOFException.class, tasks::next);
        }
    }

    /** Its tasks fill the heap, so that delivering their failure must not need any more. */
    static final class Glutton {
        private record Link(Link previous) {}

        private static volatile Link held;

        private Glutton() {}

        public static void main(String[] arguments) throws IOException {
            AtomicInteger started = new AtomicInteger();
            try (OrderedTasks<Link> tasks = new OrderedTasks<>(2, 2, _ -> {
                started.incrementAndGet();
                while (started.get() < 2) {
                    Thread.onSpinWait();
                }
                while (true) {
                    held = new Link(held);
                }
            })) {
                tasks.next();
            } catch (OutOfMemoryError _) {
                held = null;
                System.exit(42);
            }
        }
    }

    @Test
    void deliversAnOutOfMemoryErrorFromAFullHeap() throws Exception {
        Process process = Jvm.command(
                        Glutton.class,
                        "-Xmx8m",
                        "-XX:+UseSerialGC",
                        "-Djava.util.concurrent.ForkJoinPool.common.parallelism=1")
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the consumer hangs");
            assertEquals(42, process.exitValue());
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void deliversAnErrorInItsPlace() throws IOException {
        OutOfMemoryError error = new OutOfMemoryError();
        try (OrderedTasks<Integer> tasks = new OrderedTasks<>(100, 4, index -> {
            if (index % 2 == 1) {
                throw error;
            }
            return index;
        })) {
            for (int i = 0; i < 100; i += 2) {
                assertEquals(i, tasks.next());
                assertSame(error, assertThrows(OutOfMemoryError.class, tasks::next));
            }
        }
    }

    @Test
    void runsOnlyALittleAheadAndNotAfterClosing() throws IOException {
        AtomicInteger started = new AtomicInteger();
        AtomicInteger ended = new AtomicInteger();
        try (OrderedTasks<Integer> tasks = new OrderedTasks<>(1000, 2, _ -> {
            started.incrementAndGet();
            Stream.generate(Object::new).limit(10_000).forEach(Objects::requireNonNull);
            return ended.incrementAndGet();
        })) {
            tasks.next();
        }
        assertEquals(started.get(), ended.get());
        assertTrue(started.get() <= 9, started + " tasks");
    }
}
