package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.match.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later release must open these stores. Never write them again. */
class FormatTwoTest {
    List<String> samples() {
        return List.of("sparse-8", "blocks-16", "capitals-8");
    }

    /** Returns what a sample was made from: lines, a record with a line feed, a long one, an empty one and a sequence. */
    static List<String> records(boolean large) {
        List<String> records = new ArrayList<>();
        for (long id = 0; id < (large ? 8000 : 40); id++) {
            records.add(
                    "Line " + id + " of the café's log says " + id * id * 7919 % 97 + " to all who care to read it");
        }
        records.addAll(List.of(
                "two\nlines",
                "long ".repeat(large ? 14_000 : 3400) + "and its end",
                "",
                "TTGACAattaatCATCGAACTAGTTAACTAGTACGCAAGTTC"));
        return records;
    }

    String attachedSample() {
        return "attached-16";
    }

    /** Returns what the sample with attachments has for a record: nothing, a row, bytes with a line feed, or several blocks. */
    static String attachment(int id) {
        return id < 2 || id % 7 == 0
                ? ""
                : id == 30 ? "two\nlines" : id == 31 ? "long ".repeat(7000) : id + ",café," + id * id % 97;
    }

    @Test
    void keepsAttachments(@TempDir Path folder) throws Exception {
        Stores.copy(
                Path.of(getClass().getResource("/format-2/" + attachedSample()).toURI()), folder);
        List<String> records = records(attachedSample().startsWith("packed"));
        Map<Long, String> expected = new TreeMap<>();
        records.forEach(_ -> expected.put((long) expected.size(), attachment(expected.size())));
        assertEquals(records, List.copyOf(Stores.checked(folder).values()));
        try (Store store = Store.open(folder);
                StoreWriter writer = store.writer()) {
            assertEquals(expected, Stores.attachments(store));
            expected.put(writer.add("new", "added later"), "");
            writer.compact();
            assertEquals(expected, Stores.attachments(store));
        }
    }

    @Test
    void opensSearchesAndExtends(@TempDir Path folder) throws Exception {
        for (String name : samples()) {
            Path copy = folder.resolve(name);
            Stores.copy(Path.of(getClass().getResource("/format-2/" + name).toURI()), copy);
            List<String> records = records(name.startsWith("packed"));
            Map<Long, String> expected = new TreeMap<>();
            records.forEach(record -> expected.put((long) expected.size(), record));
            expected.remove(3L);
            expected.put(5L, "replaced under the same id and name");
            try (Store store = Store.open(copy);
                    Snapshot snapshot = store.snapshot()) {
                snapshot.check();
                assertEquals(expected, Stores.contents(snapshot));
                assertEquals("app.log:40", snapshot.get(39).orElseThrow().name());
                long last = records.size() - 1L;
                for (Map.Entry<String, Long> sought : Map.of(
                                "Line 39 ",
                                39L,
                                " 39 of",
                                39L,
                                "same id and name",
                                5L,
                                "its end",
                                last - 2,
                                records.getLast(),
                                last)
                        .entrySet()) {
                    List<Long> found = new ArrayList<>();
                    snapshot.search(Query.of(sought.getKey()), match -> found.add(match.id()));
                    assertEquals(List.of(sought.getValue()), found);
                }
                try (StoreWriter writer = store.writer()) {
                    expected.put(writer.add("new", "added later"), "added later");
                    writer.compact();
                }
                assertEquals(expected, Stores.contents(store));
            }
        }
    }
}
