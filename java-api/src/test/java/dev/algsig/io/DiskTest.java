package dev.algsig.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileSystemThatCannotSyncAFolderIsTolerated() throws IOException {
        try (FileChannel folder = FileChannel.open(Path.of("/proc"))) {
            assertThrows(IOException.class, () -> folder.force(true));
        }
        Disk.REAL.syncDirectory(Path.of("/proc"));
        assertThrows(NoSuchFileException.class, () -> Disk.REAL.syncDirectory(Path.of("/proc/no such folder")));
    }

    @Test
    void aRenameWaitsForAReaderToLetGo(@TempDir Path folder) throws IOException {
        Disk held = new Disk() {
            int denials = 3;

            @Override
            public void rename(Path from, Path to) throws IOException {
                if (denials-- > 0) {
                    throw new AccessDeniedException(to.toString());
                }
                super.rename(from, to);
            }
        };
        Path old = Files.writeString(folder.resolve("old"), "old");
        held.replace(Files.writeString(folder.resolve("new"), "new"), old);
        assertEquals("new", Files.readString(old));
    }
}
