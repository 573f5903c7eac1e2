package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.store.commit.StoreDirectory;
import dev.algsig.store.commit.StoreWorkspace;
import dev.algsig.testing.Jvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever stops a writer, the store opens whole as of one commit, and the next writer clears the leftovers. */
class CrashTest {
    private static final String[] RECORDS = {Stores.words(1, 50), Stores.words(2, 50), Stores.words(3, 50)};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "CRASH, false, false",
        "CRASH, false, true",
        "CRASH, true, false",
        "CRASH, true, true",
        "DISK_FULL, false, false",
        "DISK_FULL, true, false"
    })
    void aFaultAtAnyStepLeavesOneCommitOrTheNext(FaultyDisk.Fault fault, boolean compact, boolean loseNames)
            throws IOException {
        Path original = folder.resolve("original");
        try (Store store = Stores.create(original, settings().build(), RECORDS)) {
            Stores.add(store, "fourth");
        }
        Map<Long, String> before = Map.of(0L, RECORDS[0], 1L, RECORDS[1], 2L, RECORDS[2], 3L, "fourth");
        Map<Long, String> after = Map.of(0L, RECORDS[0], 2L, RECORDS[2], 3L, "replaced", 4L, "added");
        Set<Map<Long, String>> seen = new HashSet<>();
        FaultyDisk disk;
        int steps = 0;
        do {
            Path copy = folder.resolve("step" + steps);
            Stores.copy(original, copy);
            disk = new FaultyDisk(fault, steps++);
            Outcome outcome = change(copy, disk, compact);
            if (fault == FaultyDisk.Fault.CRASH) {
                disk.cutPower(loseNames);
            }
            Map<Long, String> found = assertRecovers(copy);
            assertTrue(
                    (found.equals(after) && outcome != Outcome.FAILED)
                            || (found.equals(before) && outcome != Outcome.COMMITTED),
                    "after " + steps + " steps: " + outcome + ", " + found);
            seen.add(found);
        } while (disk.failed());
        assertEquals(Set.of(before, after), seen);
    }

    StoreSettings.Builder settings() {
        return StoreSettings.builder();
    }

    private enum Outcome {
        COMMITTED,
        NOT_DURABLE,
        FAILED
    }

    private static Outcome change(Path copy, FaultyDisk disk, boolean compact) {
        try (Store store = new Store(
                        new StoreDirectory(copy, disk), Execution.defaults(), StoreWorkspace.SEGMENT_SYMBOLS);
                StoreWriter writer = store.writer()) {
            writer.add("n", "added");
            writer.delete(1);
            writer.replace(3, Content.of("replaced"));
            if (compact) {
                writer.compact();
            } else {
                writer.commit();
            }
            return Outcome.COMMITTED;
        } catch (IOException e) {
            assertTrue(disk.failed(), e.toString());
            return e instanceof StoreException refusal && refusal.reason() == StoreException.Reason.NOT_DURABLE
                    ? Outcome.NOT_DURABLE
                    : Outcome.FAILED;
        }
    }

    private static Map<Long, String> assertRecovers(Path folder) throws IOException {
        try (Store store = Store.open(folder);
                Snapshot snapshot = store.snapshot();
                StoreWriter _ = store.writer()) {
            snapshot.check();
            List<SegmentInfo> segments = snapshot.segments();
            long tombstones = segments.stream()
                    .filter(segment -> segment.deletedRecords() > 0)
                    .count();
            assertEquals(
                    2 + segments.size() + tombstones,
                    Stores.files(folder).size(),
                    Stores.files(folder).toString());
            return Stores.contents(snapshot);
        }
    }

    @Test
    void aCreationThatWasCutShortCanBeRepeated() throws IOException {
        for (int steps = 0; steps < 10; steps++) {
            Path store = folder.resolve("step" + steps);
            StoreDirectory directory = new StoreDirectory(store, new FaultyDisk(FaultyDisk.Fault.CRASH, steps));
            assertThrows(IOException.class, () -> directory.create(StoreSettings.defaults()));
            try (Store again = Store.exists(store) ? Store.open(store) : Store.create(store)) {
                assertEquals(Map.of(), Stores.contents(again));
            }
        }
    }

    /** Commits records in pairs for ever, and prints the count after each commit. */
    static final class EndlessWriter {
        private EndlessWriter() {}

        public static void main(String[] arguments) throws IOException {
            try (Store store = Store.open(Path.of(arguments[0]));
                    StoreWriter writer = store.writer()) {
                for (long id = Stores.contents(store).size(); id < 100_000; id += 2) {
                    writer.add("n", Stores.words(id, 500));
                    writer.add("n", Stores.words(id + 1, 500));
                    writer.commit();
                    System.out.println(id + 2);
                }
            }
        }
    }

    @Test
    void aWriterThatLostItsLockDoesNotUndoAnothersCommits() throws Exception {
        try (Store store = Stores.create(folder, Stores.words(0, 500), Stores.words(1, 500));
                StoreWriter stale = store.writer()) {
            assertEquals(0, Files.readAllBytes(folder.resolve("lock")).length, "what a backup would do");
            ProcessBuilder command = Jvm.command(EndlessWriter.class).redirectError(ProcessBuilder.Redirect.INHERIT);
            command.command().add(folder.toString());
            Process other = command.start();
            try (BufferedReader progress = other.inputReader()) {
                assertEquals("4", progress.readLine());
            } finally {
                other.destroyForcibly().waitFor();
            }
            stale.delete(0);
            assertEquals(
                    StoreException.Reason.LOCKED,
                    assertThrows(StoreException.class, stale::commit).reason());
        }
        assertTrue(assertRecovers(folder).keySet().containsAll(List.of(0L, 1L, 2L, 3L)));
    }

    @Test
    void aKilledProcessLosesNoCommitAndFreesTheLock() throws Exception {
        Store.create(folder, settings().build()).close();
        for (int commits : new int[] {3, 7, 12}) {
            ProcessBuilder command = Jvm.command(EndlessWriter.class).redirectError(ProcessBuilder.Redirect.INHERIT);
            command.command().add(folder.toString());
            Process process = command.start();
            long acknowledged = 0;
            try (Store store = Store.open(folder);
                    BufferedReader progress = process.inputReader()) {
                for (int i = 0; i < commits; i++) {
                    acknowledged = Long.parseLong(progress.readLine());
                    assertEquals(
                            1,
                            store.count(Query.of(Stores.words(acknowledged - 1, 500))),
                            "another process's commit is seen");
                }
                assertEquals(
                        StoreException.Reason.LOCKED,
                        assertThrows(StoreException.class, store::writer).reason());
            } finally {
                process.destroyForcibly().waitFor();
            }
            Map<Long, String> found = assertRecovers(folder);
            assertTrue(found.size() >= acknowledged && found.size() % 2 == 0, found.size() + " records");
            found.forEach((id, text) -> assertEquals(Stores.words(id, 500), text));
        }
    }
}
