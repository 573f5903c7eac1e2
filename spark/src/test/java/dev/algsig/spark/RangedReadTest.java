package dev.algsig.spark;

import static dev.algsig.spark.Sessions.sorted;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What queries fetch of one remote shard. Each test has a copy of the table that no cache has seen. */
class RangedReadTest {
    private static final int ROWS = 60_000;

    @TempDir
    static Path original;

    private static Dataset<Row> rows;
    private static long shardBytes;

    private Dataset<Row> table;

    @BeforeAll
    static void write() {
        rows = Sessions.local()
                .range(0, ROWS, 1, 1)
                .selectExpr("timestamp_seconds(id) AS at", "id", "concat('served ', sha2(string(id), 256)) AS message");
        rows.write().format("algsig").save(original.toString());
        shardBytes = FileUtils.sizeOfDirectory(original.resolve("shards").toFile());
    }

    @BeforeEach
    void load(@TempDir Path copy) throws IOException {
        FileUtils.copyDirectory(original.toFile(), copy.toFile());
        table = Sessions.local().read().format("algsig").load("mock:" + copy);
        MockFileSystem.BYTES_READ.set(0);
        MockFileSystem.REQUESTS.set(0);
    }

    private void assertFetches(String condition, long maxBytes, long maxRequests) {
        List<String> expected = sorted(rows.where(condition));
        assertEquals(expected, sorted(table.where(condition)));
        long bytes = MockFileSystem.BYTES_READ.get();
        long requests = MockFileSystem.REQUESTS.get();
        assertTrue(
                bytes > 0 && bytes <= maxBytes && requests <= maxRequests,
                bytes + " of " + shardBytes + " bytes in " + requests + " requests");
        assertEquals(expected, sorted(table.where(condition)));
        assertEquals(requests, MockFileSystem.REQUESTS.get(), "the second query fetches nothing");
    }

    @Test
    void aCountFetchesNothing() {
        assertEquals(ROWS, table.count());
        assertEquals(0, MockFileSystem.REQUESTS.get());
    }

    @Test
    void aRarePatternFetchesLittle() {
        assertFetches("contains(message, substr(sha2('41234', 256), 9, 12))", shardBytes / 10, 30);
    }

    @Test
    void aShortRangeOfTimesFetchesLittle() {
        assertFetches("at BETWEEN timestamp_seconds(8100) AND timestamp_seconds(8300)", shardBytes / 10, 15);
    }

    @Test
    void aScanTakesFewRequests() {
        assertFetches("id % 5000 = 0", shardBytes, 30);
    }
}
