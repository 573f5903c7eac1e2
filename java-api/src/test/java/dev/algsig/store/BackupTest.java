package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path folder;

    private static void backUp(Store store, Path target) throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.copyTo(target);
        }
    }

    private static Map<Long, String> contents(Path backup) throws IOException {
        try (Store store = Store.open(backup);
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            return Stores.contents(snapshot);
        }
    }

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
                assertEquals(Map.of(0L, "a", 2L, "c"), contents(backup));
                backUp(store, backup);
                assertThrows(StoreException.class, () -> old.copyTo(backup));
            }
            assertEquals(Map.of(0L, "a", 2L, "c", 3L, "d"), contents(backup));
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
            backUp(other, folder.resolve("their backup"));
            backUp(store, folder.resolve("restored"));
            try (Store restored = Store.open(folder.resolve("restored"))) {
                Stores.add(restored, "written since");
            }
            Files.writeString(Files.createDirectory(folder.resolve("papers")).resolve("backup"), "somebody's");
            for (String name : List.of("store", "other", "their backup", "restored", "papers")) {
                Path target = folder.resolve(name);
                List<Path> before = Stores.files(target);
                assertEquals(
                        StoreException.Reason.NOT_EMPTY,
                        assertThrows(StoreException.class, () -> backUp(store, target), name)
                                .reason());
                assertEquals(before, Stores.files(target));
            }
        }
    }

    @Test
    void goesOnAfterTheStoreHasMoved() throws IOException {
        try (Store store = Stores.create(folder.resolve("store"), "a")) {
            backUp(store, folder.resolve("backup"));
        }
        try (Store moved = Store.open(Files.move(folder.resolve("store"), folder.resolve("moved")))) {
            Stores.add(moved, "b");
            backUp(moved, folder.resolve("backup"));
        }
        assertEquals(Map.of(0L, "a", 1L, "b"), contents(folder.resolve("backup")));
    }
}
