package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupTest {
    @TempDir
    Path folder;

    @Test
    void copiesACommitWhoseFilesAreGoneAndThenLinksWhatIsNew() throws IOException {
        Path backup = folder.resolve("deep/backup");
        try (Store store = Stores.create(folder.resolve("store"), "a", "b", "c");
                StoreWriter writer = store.writer()) {
            writer.delete(1);
            writer.setCommitData(new byte[] {7});
            writer.commit();
            try (Snapshot old = store.snapshot()) {
                writer.add("n", "d");
                writer.setCommitData(new byte[] {8});
                writer.compact();
                old.copyTo(backup);
                assertEquals(Map.of(0L, "a", 2L, "c"), Stores.checked(backup));
                Stores.backUp(store, backup);
                assertThrows(StoreException.class, () -> old.copyTo(backup));
            }
            assertEquals(Map.of(0L, "a", 2L, "c", 3L, "d"), Stores.checked(backup));
            assertEquals(5, Stores.files(backup).size());
            try (Snapshot latest = store.snapshot()) {
                String segment = latest.segments().getFirst().fileName();
                assertTrue(Files.isSameFile(
                        backup.resolve(segment), folder.resolve("store").resolve(segment)));
            }
        }
    }

    @Test
    void refusesAFolderThatHoldsSomethingElse() throws IOException {
        try (Store store = Stores.create(folder.resolve("store"), "ours");
                Store other = Stores.create(folder.resolve("other"), "theirs")) {
            Stores.backUp(other, folder.resolve("their backup"));
            Stores.backUp(store, folder.resolve("restored"));
            try (Store restored = Store.open(folder.resolve("restored"))) {
                Stores.add(restored, "written since");
            }
            Files.writeString(Files.createDirectory(folder.resolve("papers")).resolve("backup"), "somebody's");
            for (String name : List.of("store", "other", "their backup", "restored", "papers")) {
                Path target = folder.resolve(name);
                List<Path> before = Stores.files(target);
                assertEquals(
                        StoreException.Reason.NOT_EMPTY,
                        assertThrows(StoreException.class, () -> Stores.backUp(store, target), name)
                                .reason());
                assertEquals(before, Stores.files(target));
            }
        }
    }

    @Test
    void goesOnAfterTheStoreHasMoved() throws IOException {
        try (Store store = Stores.create(folder.resolve("store"), "a")) {
            Stores.backUp(store, folder.resolve("backup"));
        }
        try (Store moved = Store.open(Files.move(folder.resolve("store"), folder.resolve("moved")))) {
            Stores.add(moved, "b");
            Stores.backUp(moved, folder.resolve("backup"));
        }
        assertEquals(Map.of(0L, "a", 1L, "b"), Stores.checked(folder.resolve("backup")));
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 2", "true, 3", "false, 4", "false, 5", "false, 6"})
    void aCrashAtAnyStepLeavesTheEarlierBackupOrTheNew(boolean hasEarlier, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Path source = folder.resolve("store");
        try (Store store = Stores.create(source, "a", "b", "c");
                Snapshot earlier = store.snapshot();
                StoreWriter writer = store.writer()) {
            writer.replace(0, Content.of("changed"));
            writer.compact();
            writer.delete(1);
            writer.setCommitData(new byte[] {1});
            writer.commit();
            Map<Long, String> latest = Stores.contents(store);
            FaultyDisk disk;
            int steps = 0;
            do {
                Path backup = folder.resolve("step" + steps);
                if (hasEarlier) {
                    earlier.copyTo(backup);
                }
                disk = new FaultyDisk(FaultyDisk.Fault.CRASH, steps++);
                try (Store faulty = Stores.open(source, disk)) {
                    Stores.backUp(faulty, backup);
                } catch (IOException e) {
                    assertTrue(disk.failed(), e.toString());
                }
                disk.cutPower(random);
                if (hasEarlier || Files.exists(backup.resolve("manifest"))) {
                    Map<Long, String> found = Stores.checked(backup);
                    assertTrue(
                            found.equals(latest) || (disk.failed() && found.equals(Stores.contents(earlier))),
                            "step " + steps);
                }
                Stores.backUp(store, backup);
                assertEquals(latest, Stores.checked(backup));
                assertEquals(
                        Stores.files(source).size() + 1, Stores.files(backup).size());
            } while (disk.failed());
        }
    }
}
