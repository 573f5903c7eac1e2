package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.testing.Jvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever stops a writer, the store opens whole as of one commit, and the next writer clears the leftovers. */
class CrashTest {
    private static final String[] RECORDS = {Stores.words(1, 50), Stores.words(2, 50), Stores.words(3, 50)};
    private static final Map<Long, String> BEFORE =
            Map.of(0L, RECORDS[0], 1L, RECORDS[1], 2L, RECORDS[2], 3L, "fourth");
    private static final Map<Long, String> AFTER = Map.of(0L, RECORDS[0], 2L, RECORDS[2], 3L, "replaced", 4L, "added");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"CRASH, false", "CRASH, true", "DISK_FULL, false", "DISK_FULL, true"})
    void aFaultAtAnyStepLeavesOneCommitOrTheNext(FaultyDisk.Fault fault, boolean compact) throws IOException {
        Path original = createOriginal();
        SplittableRandom random = new SplittableRandom(1);
        Set<Map<Long, String>> seen = new HashSet<>();
        FaultyDisk disk;
        int steps = 0;
        do {
            Path copy = folder.resolve("step" + steps);
            Stores.copy(original, copy);
            disk = new FaultyDisk(fault, steps++);
            Outcome outcome = change(copy, disk, compact);
            if (fault == FaultyDisk.Fault.CRASH) {
                disk.cutPower(random);
            }
            Map<Long, String> found = assertRecovers(copy);
            assertTrue(outcome.allows(BEFORE, AFTER).contains(found), "step " + steps + ": " + outcome + ", " + found);
            seen.add(found);
        } while (disk.failed());
        assertEquals(Set.of(BEFORE, AFTER), seen);
    }

    /**
     * The first writer stops at each step in turn, by a power cut or by its own death, which leaves its unsynced changes in memory. The
     * next one clears up and adds a record, until the power is cut again.
     */
    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "3, false", "4, true", "5, true", "6, true"})
    void aSecondPowerCutDuringRecoveryLeavesAWholeCommit(long seed, boolean compact) throws IOException {
        Path original = createOriginal();
        SplittableRandom random = new SplittableRandom(seed);
        Outcome first = Outcome.FAILED;
        for (int steps = 0; first != Outcome.COMMITTED; steps++) {
            Path copy = folder.resolve("step" + steps);
            Stores.copy(original, copy);
            FaultyDisk disk = new FaultyDisk(FaultyDisk.Fault.CRASH, steps);
            first = change(copy, disk, compact);
            // A commit whose last sync failed is visible, but a power cut may still undo it. So that case is tried
            // most.
            boolean cut = first != Outcome.NOT_DURABLE && random.nextBoolean();
            if (cut) {
                disk.cutPower(random);
            }
            Map<Long, String> visible = Stores.checked(copy);
            assertTrue(first.allows(BEFORE, AFTER).contains(visible), "step " + steps);
            Map<Long, String> extended = new TreeMap<>(visible);
            extended.put(visible.equals(AFTER) ? 5L : 4L, "recovered");

            disk.restart(random.nextInt(1 << random.nextInt(1, 7)));
            Outcome second = attempt(copy, disk, writer -> {
                writer.add("n", "recovered");
                writer.commit();
            });
            disk.cutPower(random);
            Set<Map<Long, String>> allowed = new HashSet<>(second.allows(visible, extended));
            if (first == Outcome.NOT_DURABLE && second == Outcome.FAILED) {
                allowed.add(BEFORE);
            }
            Map<Long, String> found = assertRecovers(copy);
            assertTrue(allowed.contains(found), "step " + steps + ": " + first + ", " + second + ", " + found);
        }
    }

    private Path createOriginal() throws IOException {
        Path original = folder.resolve("original");
        try (Store store = Stores.create(original, settings().build(), RECORDS)) {
            Stores.add(store, "fourth");
        }
        return original;
    }

    StoreSettings.Builder settings() {
        return StoreSettings.builder();
    }

    private enum Outcome {
        COMMITTED,
        NOT_DURABLE,
        FAILED;

        /** Returns what the store may hold after a change with this outcome. */
        Set<Map<Long, String>> allows(Map<Long, String> before, Map<Long, String> after) {
            return switch (this) {
                case COMMITTED -> Set.of(after);
                case NOT_DURABLE -> Set.of(before, after);
                case FAILED -> Set.of(before);
            };
        }
    }

    private interface Change {
        void apply(StoreWriter writer) throws IOException;
    }

    private static Outcome change(Path copy, FaultyDisk disk, boolean compact) {
        return attempt(copy, disk, writer -> {
            writer.add("n", "added");
            writer.setCommitData(new byte[2000]);
            writer.delete(1);
            writer.replace(3, Content.of("replaced"));
            if (compact) {
                writer.compact();
            } else {
                writer.commit();
            }
        });
    }

    private static Outcome attempt(Path copy, FaultyDisk disk, Change change) {
        try (Store store = Stores.open(copy, disk);
                StoreWriter writer = store.writer()) {
            change.apply(writer);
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
            FaultyDisk disk = new FaultyDisk(FaultyDisk.Fault.CRASH, steps);
            assertThrows(
                    IOException.class,
                    () -> Store.directoryAt(store, disk)
                            .create(StoreSettings.defaults().values()));
            disk.cutPower(new SplittableRandom(steps));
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
                            store.countMatches(Query.of(Stores.words(acknowledged - 1, 500))),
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
