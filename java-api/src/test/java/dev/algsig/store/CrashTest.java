package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.store.commit.StoreDirectory;
import dev.algsig.testing.Jvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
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
        try (Store store = Stores.open(copy, disk);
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
                    2 + segments.size() + tombstones + Math.min(1, snapshot.commitData().length),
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

    /** Commits records in pairs for ever, and prints the count after each commit. Other threads merge, and back up if a folder is given. */
    static final class EndlessWriter {
        private EndlessWriter() {}

        public static void main(String[] arguments) throws IOException {
            try (Store store = Store.open(Path.of(arguments[0]));
                    StoreWriter writer = store.writer(task -> new Thread(task).start())) {
                if (arguments.length > 1) {
                    Stores.backUp(store, Path.of(arguments[1]));
                    Thread.ofPlatform().daemon().start(new FutureTask<Void>(() -> {
                        while (true) {
                            Stores.backUp(store, Path.of(arguments[1]));
                        }
                    }));
                }
                for (long id = Stores.contents(store).size(); id < 100_000; id += 2) {
                    writer.add("n", Stores.words(id, 500));
                    writer.add("n", Stores.words(id + 1, 500));
                    writer.setCommitData(Long.toString(id + 2).getBytes(StandardCharsets.UTF_8));
                    writer.commit();
                    System.out.println(id + 2);
                }
            }
        }
    }

    private Process startWriter(Path... more) throws IOException {
        ProcessBuilder command = Jvm.command(EndlessWriter.class).redirectErrorStream(true);
        command.command().add(folder.toString());
        Stream.of(more).map(Path::toString).forEach(command.command()::add);
        return command.start();
    }

    /** Returns a writer's next line that is a count or an exception, and no notice from its JVM. */
    private static String nextLine(Process writer) {
        return writer.inputReader()
                .lines()
                .filter(line -> line.matches("[0-9]+|Exception.*"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void copyingTheFolderLetsNoOtherWriterIn(@TempDir Path copy) throws Exception {
        try (Store store = Stores.create(folder, "first");
                StoreWriter writer = store.writer()) {
            Stores.copy(folder, copy);
            Process other = startWriter();
            try {
                assertTrue(nextLine(other).contains("another writer has the store locked"));
            } finally {
                other.destroyForcibly().waitFor();
            }
            writer.add("n", "second");
            writer.commit();
        }
        assertEquals(Map.of(0L, "first", 1L, "second"), assertRecovers(folder));
    }

    @Test
    void aWriterThatLostItsLockDoesNotUndoAnothersCommits() throws Exception {
        try (Store store = Stores.create(folder, Stores.words(0, 500), Stores.words(1, 500));
                StoreWriter stale = store.writer()) {
            Files.delete(folder.resolve("lock"));
            Process other = startWriter();
            try {
                assertEquals("4", nextLine(other));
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
    void aProcessThatIsKilledWhileMergingAndBackingUpLosesNoCommitAndFreesTheLock(
            @TempDir Path backup, @TempDir Path copies) throws Exception {
        Store.create(folder, settings().build()).close();
        for (int commits : new int[] {4, 8, 17}) {
            Process process = startWriter(backup);
            long acknowledged = 0;
            try (Store store = Store.open(folder)) {
                for (int i = 0; i < commits; i++) {
                    acknowledged = Long.parseLong(nextLine(process));
                    assertEquals(
                            1,
                            store.count(Query.of(Stores.words(acknowledged - 1, 500))),
                            "another process's commit is seen");
                }
                assertEquals(
                        StoreException.Reason.LOCKED,
                        assertThrows(StoreException.class, store::writer).reason());
                Path copy = copies.resolve("after" + commits);
                Store.create(copy).close();
                Files.write(copy.resolve("lock"), Files.readAllBytes(folder.resolve("lock")));
                assertEquals(Map.of(), assertRecovers(copy), "a copy of the lock locks nothing");
            } finally {
                process.destroyForcibly().waitFor();
            }
            assertTrue(assertRecovers(folder).size() >= acknowledged);
            assertWholeCommit(folder);
            assertWholeCommit(backup);
        }
    }

    private static void assertWholeCommit(Path folder) throws IOException {
        Map<Long, String> found = Stores.checked(folder);
        found.forEach((id, text) -> assertEquals(Stores.words(id, 500), text));
        try (Store store = Store.open(folder);
                Snapshot snapshot = store.snapshot()) {
            assertEquals(
                    found.isEmpty() ? "" : Integer.toString(found.size()),
                    new String(snapshot.commitData(), StandardCharsets.UTF_8));
        }
    }
}
