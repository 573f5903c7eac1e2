package dev.algsig.spark.internal.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ResultPagesTest {
    @TempDir
    Path folder;

    private Snapshot letters(int records, int length) throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < records; i++) {
                writer.add("", "a".repeat(length));
                writer.add("", "b");
            }
            writer.commit();
            return store.snapshot();
        }
    }

    private Snapshot longRecords() throws IOException {
        try (Store store = Store.create(
                        folder, StoreSettings.builder().index(IndexKind.NONE).build());
                StoreWriter writer = store.writer()) {
            for (int i = 0; i < 7; i++) {
                writer.add("", new byte[4 << 20]);
                writer.add("", "b");
            }
            writer.commit();
            return store.snapshot();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 1023", "1, 1024", "1, 1025", "1, 20480", "3, 1024", "3, 5120", "2000, 3"})
    void givesEveryMatchOnceWhereverPagesEnd(int records, int length) throws IOException {
        try (Snapshot snapshot = letters(records, length)) {
            ResultPages<Long> hits = new ResultPages<>(snapshot.find(Query.of("a")), true, Long.MAX_VALUE, Result::id);
            for (int i = 0; i < records * length; i++) {
                ResultPages.Hit<Long> hit = hits.next();
                assertEquals(
                        new Match(2L * (i / length), i % length, i % length + 1, 0),
                        new Match(
                                hit.record(),
                                hit.span().start(),
                                hit.span().end(),
                                hit.span().pattern()));
            }
            assertNull(hits.next());
            assertNull(hits.next());
        }
    }

    @Test
    void aPageOfLongRecordsEndsEarlyAndThoseThatGiveNoRowEndNothing() throws IOException {
        try (Snapshot snapshot = longRecords()) {
            List<Long> read = new ArrayList<>();
            ResultPages<Long> hits =
                    new ResultPages<>(snapshot.find(Query.not(Query.of("b"))), false, Long.MAX_VALUE, record -> {
                        read.add(record.id());
                        return record.id() < 6 ? null : record.id();
                    });
            assertEquals(6, hits.next().record());
            assertEquals(List.of(0L, 2L, 4L, 6L), read);
            for (long id = 8; id < 14; id += 2) {
                assertEquals(id, hits.next().record());
            }
            assertNull(hits.next());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1023, 1024, 1025, 6000})
    void givesEveryRecordOnceWhereverPagesEnd(int records) throws IOException {
        try (Snapshot snapshot = letters(records, 3)) {
            ResultPages<Long> hits = new ResultPages<>(snapshot.find(Query.of("a")), false, Long.MAX_VALUE, Result::id);
            for (int i = 0; i < records; i++) {
                assertEquals(2L * i, hits.next().record());
            }
            assertNull(hits.next());
        }
    }
}
