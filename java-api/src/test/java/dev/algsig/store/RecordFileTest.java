package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.algsig.io.Disk;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.segment.Section;
import dev.algsig.signature.SignatureMap;
import dev.algsig.store.commit.Commit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordFileTest {
    private static final Query ALL = Query.of("A");

    @TempDir
    Path folder;

    private static List<String> namesAndFiles(Search search) throws IOException {
        List<String> found = new ArrayList<>();
        for (Result result : search.results()) {
            found.add(result.name() + " " + result.file());
        }
        return found;
    }

    @Test
    void theSampleKeepsItsFiles() throws Exception {
        Stores.copy(Path.of(getClass().getResource("/format-2/files-8").toURI()), folder);
        List<String> expected = List.of(
                "app.log:1 app.log",
                "row1 café.csv",
                "row2 café.csv",
                "row3 row3",
                "app.log:2 app.log",
                "chr1:100 all.tar/a.fa",
                "chr2 all.tar/b.fa");
        for (int pass = 0; pass < 2; pass++) {
            try (Store store = Store.open(folder);
                    Snapshot snapshot = store.snapshot();
                    StoreWriter writer = store.writer()) {
                snapshot.check();
                assertEquals(expected, namesAndFiles(snapshot.find(ALL)));
                assertEquals(
                        expected.subList(6, 7), namesAndFiles(snapshot.find(ALL).files("all.tar/b.fa"::equals)));
                writer.compact(StoreSettings.builder().index(IndexKind.NONE).build());
            }
        }
    }

    @Test
    void filesOutlastReplacementsDeletionsAndMerges() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Map<Long, String> names = new TreeMap<>();
        Map<Long, String> files = new TreeMap<>();
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int step = 1; step <= 300; step++) {
                String file = List.of("", "", "log", "a.csv", "b.csv").get(random.nextInt(5));
                Content content =
                        file.isEmpty() ? Content.of("A") : Content.of("A").from(file);
                long id = random.nextInt(names.size() + 1);
                int action = random.nextInt(6);
                if (action == 0) {
                    writer.delete(id);
                    files.remove(id);
                } else if (action > 2) {
                    String name = "log:" + names.size();
                    id = writer.add(name, content);
                    names.put(id, name);
                    files.put(id, file.isEmpty() ? "log" : file);
                } else if (writer.replace(id, content) && !file.isEmpty()) {
                    files.put(id, file);
                }
                if (step % 100 == 0) {
                    writer.compact();
                } else if (step % 25 == 0) {
                    writer.commit();
                } else {
                    continue;
                }
                List<String> expected = new ArrayList<>();
                files.forEach((live, itsFile) -> expected.add(names.get(live) + " " + itsFile));
                try (Snapshot snapshot = store.snapshot()) {
                    assertEquals(expected, namesAndFiles(snapshot.find(ALL)));
                    for (String chosen : List.of("log", "a.csv")) {
                        assertEquals(
                                expected.stream()
                                        .filter(row -> row.endsWith(chosen))
                                        .toList(),
                                namesAndFiles(snapshot.find(ALL).files(chosen::equals)));
                    }
                }
            }
        }
    }

    @Test
    void aFileThatTheNameTellsIsNotStored() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            writer.add("app.log:7", Content.of("A").from("app.log"));
            writer.add("a:1", Content.of("A").as(RecordKind.SEQUENCE).from("a:1"));
            writer.commit();
        }
        Commit commit = Commit.latest(Store.directoryAt(folder, Disk.REAL), List.of());
        assertEquals(2, commit.segments().size());
        commit.segments().forEach(live -> assertFalse(live.segment().sections().has(Section.FILE_RUNS)));
        commit.release();
    }

    @Test
    void anotherFileIsAChange() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            Content text = Content.of("A");
            long id = writer.add("row", text.from("a.csv"));
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                SignatureMap read = snapshot.get(id).orElseThrow().signature();
                assertEquals(UpdateOutcome.UNCHANGED, writer.replaceIf(id, read, text));
                assertEquals(UpdateOutcome.UNCHANGED, writer.replaceIf(id, read, text.from("a.csv")));
                assertEquals(UpdateOutcome.REPLACED, writer.replaceIf(id, read, text.from("b.csv")));
                assertEquals(UpdateOutcome.UNCHANGED, writer.replaceIf(id, read, text.from("b.csv")));
            }
        }
    }

    @Test
    void rowsOfOneFileAreNoContextForEachOther() throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            writer.add("ann", Content.of("x").from("a.csv"));
            writer.add("bob", Content.of("A").from("a.csv"));
            writer.add("bob", Content.of("y").from("a.csv"));
            writer.add("eve", Content.of("z").from("a.csv"));
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(
                        List.of("bob a.csv", "bob a.csv"),
                        namesAndFiles(snapshot.find(ALL).context(2, 2)));
            }
        }
    }

    @Test
    void refusesAFileThatCannotBeStored() {
        for (String file : List.of("", "\uD800", "f".repeat((1 << 20) + 1))) {
            assertThrows(IllegalArgumentException.class, () -> Content.of("A").from(file));
        }
    }
}
