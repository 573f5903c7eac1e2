package dev.algsig.spark.internal.shard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.spark.MockFileSystem;
import dev.algsig.spark.Sessions;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardCopyTest {
    private final byte[] content = new byte[20_000_001];
    private final SplittableRandom random = new SplittableRandom(1);
    private Path original;
    private ShardCopy copy;

    @BeforeEach
    void copy(@TempDir Path folder) throws IOException {
        random.nextBytes(content);
        Path shard = Files.createDirectories(folder.resolve("shards/a"));
        original = Files.write(shard.resolve("1.seg"), content);
        MockFileSystem remote = new MockFileSystem();
        remote.initialize(remote.getUri(), new Configuration(false));
        copy = ShardCopy.of(
                remote, new org.apache.hadoop.fs.Path("mock:" + shard), Files.createDirectory(folder.resolve("copy")));
        MockFileSystem.BYTES_READ.set(0);
        MockFileSystem.REQUESTS.set(0);
    }

    @AfterEach
    void discard() {
        copy.discard();
        assertFalse(Files.exists(copy.folder()));
    }

    private void assertFetches(int offset, int bytes) throws IOException {
        Path file = copy.folder().resolve("1.seg");
        copy.fetch(file, offset, bytes);
        byte[] read = new byte[bytes];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(offset);
            in.readFully(read);
        }
        assertArrayEquals(Arrays.copyOfRange(content, offset, offset + bytes), read);
    }

    @Test
    void manyScatteredReadsTakeFewRequestsAndNoByteTwice() throws IOException {
        for (int i = 0; i < 2000; i++) {
            assertFetches(i * 9000 + random.nextInt(2000), random.nextInt(2000));
        }
        assertTrue(MockFileSystem.REQUESTS.get() < 150, MockFileSystem.REQUESTS + " requests");
        assertFetches(0, content.length);
        assertEquals(content.length, MockFileSystem.BYTES_READ.get());
    }

    @Test
    void eachTaskStartsWithJustThePagesThatItReads() throws IOException {
        for (int i = 0; i < 200; i++) {
            assertFetches(i * 40960, 1);
            if (i % 50 == 0) {
                copy.disconnect();
            }
        }
        assertEquals(200 * 4096, copy.cachedBytes());
    }

    @Test
    void aShardThatIsDeletedBetweenTasksIsReportedAsMissing() throws IOException {
        assertFetches(0, 1);
        copy.disconnect();
        Files.delete(original);
        Sessions.assertFails("load it again", () -> assertFetches(100_000, 1));
    }
}
