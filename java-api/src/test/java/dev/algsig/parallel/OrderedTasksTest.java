package dev.algsig.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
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
