package dev.algsig.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class MatchStreamTest {
    @TempDir
    Path folder;

    private Snapshot letters(int count) throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            writer.add("", "a".repeat(count));
            writer.commit();
            return store.snapshot();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1023, 1024, 1025, 20_480})
    void givesEveryMatchOnceWhereverBatchesEnd(int count) throws IOException {
        try (Snapshot snapshot = letters(count);
                MatchStream matches = new MatchStream(snapshot, Query.of("a"), true)) {
            for (int i = 0; i < count; i++) {
                assertEquals(new Match(0, i, i + 1, 0), matches.next());
            }
            assertNull(matches.next());
            assertNull(matches.next());
        }
    }

    @Test
    void closingEndsASearchThatWaitsForItsReader() throws Exception {
        try (Snapshot snapshot = letters(100_000);
                MatchStream matches = new MatchStream(snapshot, Query.of("a"), true)) {
            assertEquals(0, matches.next().start());
        }
        while (Thread.getAllStackTraces().values().stream()
                .flatMap(Stream::of)
                .anyMatch(frame -> frame.getClassName().endsWith("MatchStream$Producer"))) {
            Thread.sleep(10);
        }
    }
}
