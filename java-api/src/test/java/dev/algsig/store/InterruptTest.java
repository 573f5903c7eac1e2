package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One thread's interrupt or failing stream costs a shared writer nothing. */
@Timeout(120)
class InterruptTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {10, 3 << 20})
    void aStreamThatFailsChangesNothing(int bytesBefore) throws IOException {
        IOException failure = new EOFException("the client has gone");
        Supplier<Content> failing = () ->
                Content.of(new SequenceInputStream(new ByteArrayInputStream(new byte[bytesBefore]), new InputStream() {
                    @Override
                    public int read() throws IOException {
                        throw failure;
                    }

                    @Override
                    public int read(byte[] into, int offset, int count) throws IOException {
                        throw failure;
                    }
                }));
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            assertEquals(0, writer.add("n", "pending"));
            assertSame(failure, assertThrows(IOException.class, () -> writer.add("n", failing.get())));
            assertSame(failure, assertThrows(IOException.class, () -> writer.replace(0, failing.get())));
            assertEquals(1, writer.add("n", Content.of(new ByteArrayInputStream(new byte[bytesBefore]))));
            writer.commit();
            assertEquals(Map.of(0L, "pending", 1L, "\0".repeat(bytesBefore)), Stores.contents(store));
            assertEquals(3, Stores.files(folder).size());
        }
    }

    @Test
    void anInterruptedThreadIsRefusedByNameButCanReadAndClose() throws IOException {
        try (Store store = Stores.create(folder, "committed");
                StoreWriter writer = store.writer()) {
            writer.add("n", "pending");
            Thread.currentThread().interrupt();
            try {
                assertThrows(InterruptedIOException.class, () -> writer.add("n", "refused"));
                assertThrows(InterruptedIOException.class, writer::commit);
                assertThrows(InterruptedIOException.class, writer::compact);
                assertEquals(Map.of(0L, "committed"), Stores.checked(folder));
            } finally {
                assertTrue(Thread.interrupted());
            }
            assertEquals(2, writer.add("n", "next"));
            writer.commit();
            writer.add("n", "discarded");
            Thread.currentThread().interrupt();
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertEquals(Map.of(0L, "committed", 1L, "pending", 2L, "next"), Stores.checked(folder));
        assertEquals(4, Stores.files(folder).size());
    }

    @Test
    void interruptsAtAnyMomentLoseNoRecord() throws Exception {
        Map<Long, String> accepted = new TreeMap<>();
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            FutureTask<Void> work = new FutureTask<>(() -> {
                for (int i = 0; accepted.size() < 60; i++) {
                    try {
                        String text = Stores.words(i, 3000);
                        Thread.interrupted();
                        assertNull(accepted.put(writer.add("n", text), text));
                        Thread.interrupted();
                        if (i % 10 == 9) {
                            writer.compact();
                        } else {
                            writer.commit();
                        }
                        try (Store fresh = Store.open(folder)) {
                            assertTrue(fresh.countMatches(Query.of(text)) <= 1);
                        }
                    } catch (InterruptedIOException _) {
                        assertTrue(Thread.interrupted());
                    }
                }
                return null;
            });
            runWithInterrupts(work, 500_000);
            writer.commit();
            assertEquals(0, writer.mergeStats().failed());
        }
        assertEquals(accepted, Stores.checked(folder));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void interruptsWhileOpeningLeaveNoFileMapped() throws Exception {
        try (Store store = Stores.create(folder, "first");
                StoreWriter writer = store.writer()) {
            writer.setCommitData(new byte[] {1});
            writer.commit();
        }
        runWithInterrupts(
                new FutureTask<>(() -> {
                    for (int i = 0; i < 2000; i++) {
                        Store.open(folder).close();
                    }
                    return null;
                }),
                50_000);
        assertEquals(0, Stores.mappings(folder));
    }

    private static void runWithInterrupts(FutureTask<Void> work, int maxPauseNanos) throws Exception {
        Thread worker = Thread.ofPlatform().start(work);
        for (SplittableRandom random = new SplittableRandom(1); !work.isDone(); worker.interrupt()) {
            LockSupport.parkNanos(random.nextInt(maxPauseNanos));
        }
        work.get();
    }
}
