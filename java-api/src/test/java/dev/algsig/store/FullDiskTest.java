package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.io.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store on a full disk can delete records, and then takes new ones. */
class FullDiskTest {
    /** A file system of one folder. It gives out room in blocks. */
    private static final class SmallDisk extends Disk {
        private static final int BLOCK = 4096;

        private final Path folder;
        private long capacity = 400 << 10;

        SmallDisk(Path folder) {
            this.folder = folder;
        }

        private static long taken(long bytes) {
            return Math.ceilDiv(bytes, BLOCK) * BLOCK;
        }

        /** Takes what is left, as another program would. */
        void fill() {
            capacity -= room(folder);
        }

        @Override
        public long room(Path directory) {
            return capacity
                    - Stream.of(folder.toFile().listFiles())
                            .mapToLong(file -> taken(file.length()))
                            .sum();
        }

        @Override
        public int write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
            long fits = taken(channel.size()) + Math.max(0, room(folder)) - position;
            if (fits <= 0) {
                throw new IOException("No space left on device");
            }
            return super.write(
                    channel, bytes.slice(bytes.position(), (int) Math.min(fits, bytes.remaining())), position);
        }

        @Override
        public void sync(Path file, FileChannel writer) {}

        @Override
        public void syncDirectory(Path directory) {}
    }

    @TempDir
    Path folder;

    private SmallDisk disk;

    @BeforeEach
    void create() throws IOException {
        Store.create(folder, StoreSettings.builder().index(IndexKind.NONE).build())
                .close();
        disk = new SmallDisk(folder);
    }

    private interface Change {
        void apply(StoreWriter writer) throws IOException;
    }

    private void commit(Change change) throws IOException {
        try (Store store = Stores.open(folder, disk);
                StoreWriter writer = store.writer(Runnable::run)) {
            change.apply(writer);
            writer.commit();
        }
    }

    private void add(int records) throws IOException {
        commit(writer -> {
            for (int i = 0; i < records; i++) {
                writer.add("n", Stores.words(i, 20));
            }
            writer.setCommitData(new byte[5000]);
        });
    }

    private IOException addUntilFull() {
        return assertThrows(IOException.class, () -> {
            for (int i = 0; i < 1000; i++) {
                add(50);
            }
        });
    }

    @Test
    void aStoreThatHasFilledItsDiskDeletesItsWayOutAgainAndAgain() throws IOException {
        for (int round = 0; round < 3; round++) {
            String message = addUntilFull().getMessage();
            assertTrue(message.contains("No space left on device"), message);
            disk.fill();
            commit(writer -> assertTrue(writer.keepNewest(20 << 10) > 0));
            int kept = Stores.checked(folder).size();
            add(10);
            assertEquals(kept + 10, Stores.checked(folder).size());
        }
    }

    @Test
    void deletionsThatFreeNothingLeaveRoomForTheNext() throws IOException {
        addUntilFull();
        Map<Long, String> expected = Stores.checked(folder);
        int records = expected.size();
        for (int round = 0; round < 4; round++) {
            int offset = round;
            disk.fill();
            commit(writer -> {
                for (long id = offset; id < records; id += 10) {
                    writer.delete(id);
                    expected.remove(id);
                }
                writer.setCommitData(new byte[4000 + offset]);
            });
            assertEquals(expected, Stores.checked(folder));
        }
    }

    @Test
    void aSegmentThatKeepsFewRecordsIsRewrittenInTheReserve() throws IOException {
        add(2000);
        disk.fill();
        commit(writer -> writer.deleteIds(0, 1990));
        add(1000);
        assertEquals(1010, Stores.checked(folder).size());
    }

    @Test
    void aCompactionMayUseTheReserve() throws IOException {
        add(2000);
        disk.fill();
        commit(writer -> {
            writer.stopMerges();
            writer.deleteIds(0, 1900);
            writer.compact();
        });
        add(1000);
        assertEquals(1100, Stores.checked(folder).size());
    }

    @Test
    void aCommitThatWouldLeaveNoReserveIsRefused() throws IOException {
        add(10);
        disk.fill();
        disk.capacity += 4 * SmallDisk.BLOCK;
        String message = assertThrows(IOException.class, () -> add(1)).getMessage();
        assertTrue(message.contains("kept so that records can still be deleted"), message);
        assertEquals(10, Stores.checked(folder).size());
    }

    @Test
    void aDiskWithPlentyOfRoomGetsNoReserve() throws IOException {
        disk.capacity = 1L << 30;
        add(10);
        assertFalse(Files.exists(folder.resolve("reserve")));
    }
}
