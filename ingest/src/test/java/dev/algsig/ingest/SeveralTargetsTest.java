package dev.algsig.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.Searchable;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralTargetsTest {
    private static final Query HIT = Query.of("hit");

    @TempDir
    Path folder;

    private Store store(String name, String... lines) throws IOException {
        Store store = Store.create(folder.resolve(name));
        try (StoreWriter writer = store.writer()) {
            for (int i = 0; i < lines.length; i++) {
                writer.add(name + ":" + (i + 1), lines[i]);
            }
            writer.commit();
        }
        return store;
    }

    private static List<String> describe(Search search) throws IOException {
        List<String> results = new ArrayList<>();
        for (Result result : search.results()) {
            results.add(result.target() + "/" + result.id() + " " + result.text());
        }
        return results;
    }

    @Test
    void storesAndFilesAreOneSearchWithOneLimitAndOrder() throws IOException {
        Input file = Input.of(Files.writeString(folder.resolve("f.log"), "hit c\nmiss\nhit d\n"));
        try (Store one = store("one", "hit a", "miss", "hit b");
                Store two = store("two", "miss", "hit e");
                Snapshot first = one.snapshot();
                Snapshot second = two.snapshot()) {
            Search all = Search.of(HIT, List.of(first, file, second));
            assertEquals(List.of("0/0 hit a", "0/2 hit b", "1/0 hit c", "1/2 hit d", "2/1 hit e"), describe(all));
            assertEquals(
                    List.of("2/1 hit e", "1/2 hit d"),
                    describe(all.newestFirst().limit(2)));
            assertEquals(
                    List.of("0/0 hit a", "0/1 miss", "0/2 hit b", "1/0 hit c", "1/1 miss"),
                    describe(all.context(0, 1).limit(3)));
            assertEquals(
                    List.of(5L, 3L, 2L),
                    List.of(
                            all.count(),
                            all.limit(3).count(),
                            all.files("one"::equals).count()));
            try (Stream<Result> stream = all.stream()) {
                assertEquals(List.of(0, 0, 1, 1, 2), stream.map(Result::target).toList());
            }
            Searchable later = query -> first.find(query).ids(1, 3);
            assertEquals(List.of("0/2 hit b", "1/1 hit e"), describe(Search.of(HIT, List.of(later, second))));
            Searchable limited = query -> first.find(query).limit(1);
            assertThrows(IllegalArgumentException.class, () -> Search.of(HIT, List.of(limited, second)));
            assertEquals(0, Search.of(HIT, List.of()).count());
        }
    }

    @Test
    void anInputSearchesStoresOnlyIfAsked() throws IOException {
        store("one", "hit a").close();
        Input.Builder input = Input.builder().path(folder.resolve("one"));
        assertThrows(IOException.class, input.build().find(HIT)::count);
        assertEquals(
                List.of("0/0 hit a"), describe(input.searchStores(true).build().find(HIT)));
    }

    @Test
    void aStoreAfterAFileHasIdsOfItsOwn() throws IOException {
        store("one", "hit a", "miss", "hit b").close();
        Input input = Input.builder()
                .path(Files.writeString(folder.resolve("f.log"), "hit c\nmiss\nhit d\n"))
                .path(folder.resolve("one"))
                .searchStores(true)
                .build();
        Search search = input.find(HIT).ids(0, 2);
        assertEquals(List.of("0/0 hit c", "0/0 hit a"), describe(search));
        assertEquals(List.of("0/0 hit a", "0/0 hit c"), describe(search.newestFirst()));
        assertEquals(2, search.count());
    }

    @Test
    void contextOutlastsTheLastSelectionOfItsTarget() throws IOException {
        int lines = 6000;
        Input large = Input.of(
                Files.writeString(folder.resolve("large.log"), ("x".repeat(1000) + "\n").repeat(lines) + "hit\n"));
        Input small = Input.of(Files.writeString(folder.resolve("small.log"), "hit\n"));
        Search search = Search.of(HIT, List.of(small, large)).newestFirst().context(lines, 0);
        assertEquals(lines + 2, search.results().size());
    }

    @Test
    void aListOfFilesSkipsTheRestOfEach() throws IOException {
        Path file = Files.writeString(folder.resolve("big.log"), "hit and more text\n".repeat(200_000));
        AtomicLong read = new AtomicLong();
        Input input = Input.builder()
                .path(file)
                .execution(Execution.builder().threads(1).build())
                .onProgress(read::addAndGet)
                .build();
        List<String> files = new ArrayList<>();
        input.find(HIT).forEachFile(files::add);
        assertEquals(List.of(file.toString()), files);
        assertTrue(read.get() < Files.size(file) / 4, read::toString);
        try (Store store = Store.create(
                        folder.resolve("s"),
                        StoreSettings.builder().index(IndexKind.BLOCKS).build(),
                        Execution.builder().threads(1).build());
                StoreWriter writer = store.writer()) {
            input.addTo(writer);
            Input.of(Files.writeString(folder.resolve("small.log"), "hit\n")).addTo(writer);
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                long all = snapshot.find(HIT).tally().blocks();
                assertTrue(snapshot.find(HIT).forEachFile(_ -> true).blocks() < all / 2);
                assertEquals(
                        1,
                        snapshot.find(HIT)
                                .files(name -> name.endsWith("small.log"))
                                .tally()
                                .blocks());
                assertEquals(0, snapshot.find(Query.allOf(List.of())).tally().blocks());
            }
        }
    }
}
