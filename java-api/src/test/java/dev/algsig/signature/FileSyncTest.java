package dev.algsig.signature;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.io.Disk;
import dev.algsig.testing.Jvm;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSyncTest {
    private static final int PAGE = 16 << 10;
    private static final PageSigner SIGNER = PageSigner.defaults();

    private final SplittableRandom random = new SplittableRandom(1);
    private Path source;
    private Path copy;
    private Path map;

    @BeforeEach
    void name(@TempDir Path folder) {
        source = folder.resolve("source");
        copy = folder.resolve("copy");
        map = folder.resolve("copy.algsig-map");
    }

    /** Returns the number of pages written, having checked the copy and its map. */
    private int sync(FileSync sync, byte[] content) throws IOException {
        Files.write(source, content);
        FileSync.Result result = sync.sync(source, copy);
        assertArrayEquals(content, Files.readAllBytes(copy));
        assertEquals(SIGNER.map(content), SignatureMap.fromBytes(Files.readAllBytes(map)));
        assertEquals(Math.ceilDiv(content.length, PAGE), result.pages());
        ageMap();
        return result.pagesWritten();
    }

    private int sync(byte[] content) throws IOException {
        return sync(FileSync.defaults(), content);
    }

    /** Dates the map later than the copy, however coarse the clock, so that the next sync goes by its stamp. */
    private void ageMap() throws IOException {
        Files.setLastModifiedTime(
                map, FileTime.fromMillis(Files.getLastModifiedTime(map).toMillis() + 60_000));
    }

    /** Changes a byte of the copy and gives the map the new stamp, as if the disk had decayed. */
    private void decay() throws IOException {
        byte[] content = Files.readAllBytes(copy);
        content[0]++;
        Files.write(copy, content);
        Files.write(map, new MapFile(SignatureMap.fromBytes(Files.readAllBytes(map)), FileStamp.of(copy)).toBytes());
        ageMap();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writesOnlyChangedPages(boolean verifying) throws IOException {
        FileSync sync = verifying ? FileSync.defaults().verifying() : FileSync.defaults();
        byte[] data = Samples.bytes(random, 40 * PAGE + 1);
        assertEquals(41, sync(sync, data));
        assertEquals(0, sync(sync, data));
        data[0]++;
        data[16 * PAGE - 1]++;
        data[16 * PAGE]++;
        assertEquals(3, sync(sync, data));
        assertEquals(1, sync(sync, Arrays.copyOf(data, data.length + 1)));
        assertEquals(3, sync(sync, Arrays.copyOf(data, 43 * PAGE)));
        assertEquals(1, sync(sync, Arrays.copyOf(data, 43 * PAGE - 2)));
        assertEquals(0, sync(sync, Arrays.copyOf(data, 32 * PAGE)));
        assertEquals(0, sync(sync, new byte[0]));
        assertEquals(2, sync(sync, new byte[2 * PAGE]));
    }

    @Test
    void touchesNothingIfNothingChanged() throws IOException {
        byte[] data = Samples.bytes(random, 3 * PAGE);
        sync(data);
        assertEquals(0, sync(new FileSync(SIGNER, false, new DyingDisk(0)), data));
    }

    @Test
    void doesWithoutAMapThatIsMissingDamagedOrStale() throws IOException {
        byte[] data = Samples.bytes(random, 5 * PAGE);
        sync(data);
        byte[] old = Files.readAllBytes(map);
        Files.delete(map);
        assertEquals(0, sync(data));
        Files.write(map, Samples.bytes(random, old.length));
        assertEquals(0, sync(data));
        FileSync.of(PageSigner.builder().base(SignatureBase.SQUARES).build()).sync(source, copy);
        ageMap();
        assertEquals(0, sync(data));

        sync(Samples.bytes(random, 5 * PAGE));
        Files.write(map, old);
        ageMap();
        assertEquals(5, sync(data));
        Files.delete(copy);
        assertEquals(5, sync(data));
    }

    @Test
    void repairsACopyThatWasChangedAndBackdated() throws IOException {
        byte[] data = Samples.bytes(random, 5 * PAGE);
        sync(data);
        FileStamp stamp = FileStamp.of(copy);
        FileTime time = Files.getLastModifiedTime(copy);
        byte[] other = data.clone();
        other[PAGE]++;
        do {
            Files.setLastModifiedTime(Files.write(copy, other), time);
        } while (FileStamp.of(copy).changed() == stamp.changed());
        assertEquals(1, sync(data));
    }

    @Test
    void distrustsAMapFromTheTickOfTheCopysLastChange() throws IOException {
        byte[] data = Samples.bytes(random, PAGE);
        sync(data);
        decay();
        Files.setLastModifiedTime(map, FileTime.from(FileStamp.of(copy).changed(), TimeUnit.NANOSECONDS));
        assertEquals(1, sync(data));
    }

    @Test
    void readsTheCopyOnlyToVerify() throws IOException {
        byte[] data = Samples.bytes(random, PAGE);
        sync(data);
        decay();
        assertEquals(0, FileSync.defaults().sync(source, copy).pagesWritten());
        assertEquals(1, sync(FileSync.defaults().verifying(), data));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKillAtAnyStepLeavesNoFalseMap(boolean sourceGoesBack) throws IOException {
        byte[] before = Samples.bytes(random, 20 * PAGE);
        byte[] after = Arrays.copyOf(before, 18 * PAGE + 5);
        after[0]++;
        after[5 * PAGE]++;
        DyingDisk disk;
        int steps = 0;
        do {
            sync(before);
            Files.write(source, after);
            disk = new DyingDisk(steps++);
            try {
                new FileSync(SIGNER, false, disk).sync(source, copy);
            } catch (IOException e) {
                assertTrue(e.getMessage().contains("killed"), e.getMessage());
            }
            if (Files.exists(map)) {
                assertEquals(SIGNER.map(Files.readAllBytes(copy)), SignatureMap.fromBytes(Files.readAllBytes(map)));
            }
            sync(sourceGoesBack ? before : after);
            assertFalse(Files.exists(SyncedCopy.draftOf(copy)));
        } while (disk.stepsLeft < 0);
        assertTrue(steps > 8);
    }

    @Test
    void refusesToOverwriteItsSourceOrShareACopy() throws IOException {
        byte[] data = {1, 2, 3};
        sync(data);
        Path link = Files.createSymbolicLink(source.resolveSibling("link"), source);
        Path twin = Files.createLink(source.resolveSibling("twin"), source);
        for (Path same : List.of(source, link, twin)) {
            assertFails("the same file", source, same);
        }
        assertFails("its map would be the same file", map, copy);
        try (SyncedCopy _ = SyncedCopy.open(Disk.REAL, copy.toRealPath(), source)) {
            assertFails("another sync", source, copy);
        }
        assertArrayEquals(data, Files.readAllBytes(source));
        assertEquals(0, sync(data));
    }

    /** Exits with 0 if it can lock a file. */
    static final class Locker {
        private Locker() {}

        public static void main(String[] arguments) throws IOException {
            try (FileChannel file = FileChannel.open(Path.of(arguments[0]), StandardOpenOption.WRITE)) {
                System.exit(file.tryLock() != null ? 0 : 3);
            }
        }
    }

    @Test
    void aRefusedSyncToAnotherNameOfTheCopyLeavesItLocked() throws Exception {
        sync(new byte[1]);
        Path twin = Files.createLink(copy.resolveSibling("twin"), copy);
        ProcessBuilder locker = Jvm.command(Locker.class);
        locker.command().add(copy.toString());
        try (SyncedCopy _ = SyncedCopy.open(Disk.REAL, copy.toRealPath(), source)) {
            assertFails("another sync", source, twin);
            assertEquals(3, locker.start().waitFor());
        }
    }

    private static void assertFails(String cause, Path from, Path to) {
        String message = assertThrows(
                        FileSystemException.class, () -> FileSync.defaults().sync(from, to))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void keepsAPrivateFilePrivate() throws IOException {
        Files.createFile(source, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        sync(new byte[1]);
        assertEquals(Files.getPosixFilePermissions(source), Files.getPosixFilePermissions(copy));
        assertEquals(Files.getPosixFilePermissions(source), Files.getPosixFilePermissions(map));
    }

    /** Fails for good after so many steps, and tears the write that it fails in. */
    private static final class DyingDisk extends Disk {
        int stepsLeft;

        DyingDisk(int steps) {
            stepsLeft = steps;
        }

        private void step() throws IOException {
            if (--stepsLeft < 0) {
                throw new IOException("killed");
            }
        }

        @Override
        public int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
            int written = super.write(channel, stepsLeft > 0 ? bytes : bytes.limit(bytes.limit() / 2), position);
            step();
            return written;
        }

        @Override
        public void sync(Path file, FileChannel writer) throws IOException {
            step();
        }

        @Override
        public void syncDirectory(Path directory) throws IOException {
            step();
        }

        @Override
        public void rename(Path from, Path to) throws IOException {
            step();
            super.rename(from, to);
        }

        @Override
        public void delete(Path file) throws IOException {
            step();
            super.delete(file);
        }
    }
}
