package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every later release must open these stores. Never write them again. */
class FormatOneTest {
    @ParameterizedTest
    @ValueSource(strings = {"sparse-8", "dense-16"})
    void opensSearchesAndExtends(String name, @TempDir Path folder) throws Exception {
        Stores.copy(Path.of(FormatOneTest.class.getResource("/format-1/" + name).toURI()), folder);
        Map<Long, String> expected = new TreeMap<>();
        LongStream.range(0, 40)
                .forEach(id -> expected.put(id, "Line " + id + " of the café's log says " + id * id * 7919));
        expected.remove(3L);
        expected.put(5L, "replaced under the same id and name");
        expected.put(40L, "TTGACAattaatCATCGAACTAGTTAACTAGTACGCAAGTTC");
        expected.put(41L, "");

        try (Store store = Store.open(folder);
                Snapshot snapshot = store.snapshot()) {
            snapshot.check();
            assertEquals(expected, Stores.contents(snapshot));
            assertEquals("app.log:6", snapshot.get(5).orElseThrow().name());
            assertEquals("app.log:40", snapshot.get(39).orElseThrow().name());
            assertEquals(RecordKind.SEQUENCE, snapshot.get(40).orElseThrow().kind());
            for (long id : new long[] {0, 5, 39, 40}) {
                List<Long> found = new ArrayList<>();
                assertTrue(snapshot.search(Query.of(expected.get(id)), match -> found.add(match.id()))
                        .usedIndex());
                assertEquals(List.of(id), found);
            }

            try (StoreWriter writer = store.writer()) {
                expected.put(writer.add("new", "added later"), "added later");
                writer.commit();
                assertEquals(expected, Stores.contents(store));
                writer.compact();
            }
            assertEquals(expected, Stores.contents(store));
            try (Snapshot compacted = store.snapshot()) {
                compacted.check();
                assertTrue(compacted.segments().stream()
                        .allMatch(segment -> segment.kind() == RecordKind.SEQUENCE || segment.blockIndexBytes() > 0));
            }
        }
    }
}
