package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import dev.algsig.field.GaloisField;
import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.match.SearchTimeoutException;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
    private static final Query EVERYTHING = Query.allOf(List.of());

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> records(Search search) throws IOException {
        List<String> records = new ArrayList<>();
        search.forEach(
                record -> records.add(record.id() + " " + record.name() + " " + record.kind() + " " + record.text()));
        return records;
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void aStoreHoldsWhatASearchSees(int bits) throws IOException {
        write("in/a.log", "one\r\n\ntwo\r\r\nthree\r\r\r\né\r");
        write("in/b.fa", ">s first\nAC\nGT\n>t\n");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(folder.resolve("in/c.log.gz")))) {
            packed.write("a line of a log\n".repeat(20_000).getBytes(UTF_8));
        }
        Input input = Input.of(folder.resolve("in"));
        StoreSettings settings =
                StoreSettings.builder().field(GaloisField.of(bits)).build();
        try (Store store = Store.create(folder.resolve("store"), settings);
                StoreWriter writer = store.writer()) {
            assertEquals(20_007, input.addTo(writer));
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(records(input.find(EVERYTHING)), records(snapshot.find(EVERYTHING)));
                assertEquals(
                        "three\r",
                        snapshot.find(Query.of("three")).results().getFirst().text());
            }
        }
    }

    @Test
    void aRecordTooLongForTheHeapIsSearchedAndStored() throws IOException {
        Input input = Input.of(write("long", "x first\n" + "a".repeat(9 << 20) + "x\nlast x\n"));
        List<Match> expected =
                List.of(new Match(0, 0, 1, 0), new Match(1, 9 << 20, (9 << 20) + 1, 0), new Match(2, 5, 6, 0));
        assertEquals(expected, input.find(Query.of("x")).matches());
        assertEquals(
                expected.reversed(), input.find(Query.of("x")).newestFirst().matches());
        try (Store store = Store.create(
                        folder.resolve("store"),
                        StoreSettings.builder().index(IndexKind.NONE).build());
                StoreWriter writer = store.writer()) {
            input.addTo(writer);
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(expected, snapshot.search(Query.of("x")));
            }
        }
    }

    @Test
    void newestFirstOutgrowsTheHeapSpool() throws IOException {
        Search search =
                Input.of(write("big", ("x".repeat(99) + "\n").repeat(60_000))).find(Query.of("x".repeat(99)));
        assertEquals(records(search).reversed(), records(search.newestFirst()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void recordsWarningsAndFailuresComeInTheFilesOrder(int threads) throws IOException {
        List<String> expected = new ArrayList<>();
        for (int file = 1000; file < 1600; file++) {
            Path path = folder.resolve(file + (file % 50 == 0 ? ".fa" : ".log"));
            Files.writeString(path, file % 50 == 7 ? "#NEXUS hit\n" : "hit\n");
            if (file % 50 == 7) {
                expected.add("warning " + path);
            }
            expected.add((file % 50 == 0 ? "failure " : "record ") + path);
        }
        List<String> events = new ArrayList<>();
        LongAdder bytes = new LongAdder();
        Input.builder()
                .path(folder)
                .onWarning(message -> events.add("warning " + message.split(":", -1)[0]))
                .onFailure(
                        failure -> events.add("failure " + failure.getMessage().split(":", -1)[0]))
                .onProgress(bytes::add)
                .execution(Execution.builder().threads(threads).build())
                .build()
                .find(Query.of("hit"))
                .forEach(record -> events.add("record " + record.name().split(":", -1)[0]));
        assertEquals(expected, events);
        assertEquals(600 * 4 + 12 * 7, bytes.sum());
    }

    @Test
    void aFailureIsThrownByDefault() throws IOException {
        assertThrows(NoSuchFileException.class, Input.of(folder.resolve("none")).find(EVERYTHING)::count);
        Store.create(folder.resolve("store"), StoreSettings.defaults()).close();
        IOException failure = assertThrows(IOException.class, Input.of(folder).find(EVERYTHING)::count);
        assertTrue(failure.getMessage().contains("this is a store"), failure.getMessage());
        assertThrows(IllegalArgumentException.class, Input.builder().format(Format.CSV)::build);
        assertThrows(
                IllegalArgumentException.class, Input.builder().keepBytes(true).encoding(UTF_8)::build);
    }

    @Test
    void aSilentPipeGivesWhatHasArrivedAndEndsAtTheDeadline() throws IOException {
        try (PipedOutputStream writer = new PipedOutputStream();
                InputStream pipe = new PipedInputStream(writer)) {
            writer.write("a hit\n".getBytes(UTF_8));
            Search search = Input.builder().stream("pipe", pipe).build().find(Query.of("hit"));
            assertEquals(List.of("0 pipe:1 TEXT a hit"), records(search.limit(1)));
        }
        try (PipedOutputStream writer = new PipedOutputStream();
                InputStream pipe = new PipedInputStream(writer)) {
            Search search = Input.builder().stream("pipe", pipe).build().find(Query.of("hit"));
            assertThrows(SearchTimeoutException.class, search.timeout(Duration.ofMillis(30))::count);
        }
    }

    @Test
    void aPipeIsLeftAloneIfItsTurnNeverComes() throws IOException {
        InputStream pipe = new ByteArrayInputStream("hit\n".getBytes(UTF_8));
        Input input =
                Input.builder().path(write("a", "hit\n")).stream("pipe", pipe).build();
        assertEquals(1, input.find(Query.of("hit")).limit(1).count());
        assertEquals(4, pipe.available());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void rareMatchesAmongManyFilesKeepTheirIdsAndTheirPlaceAmongWarnings(int threads) throws IOException {
        List<String> expected = new ArrayList<>();
        for (int file = 0; file < 900; file++) {
            Path path = folder.resolve("f" + (1000 + file));
            String text = (file % 140 == 71 ? "#NEXUS\n" : "a hit\r\n") + "-".repeat(5 * file) + "\n"
                    + (file % 70 == 0 ? "hit\r\n" : "\n");
            Files.writeString(path, text);
            if (file % 70 == 0) {
                expected.add(3 * file + 2 + " " + path + ":3");
            } else if (file % 140 == 71) {
                expected.add(path.toString());
            }
        }
        List<String> events = new ArrayList<>();
        Input.builder()
                .path(folder)
                .onWarning(message -> events.add(message.split(":", -1)[0]))
                .execution(Execution.builder().threads(threads).build())
                .build()
                .find(Query.builder().pattern("hit").wholeRecord(true).build())
                .forEach(record -> events.add(record.id() + " " + record.name()));
        assertEquals(expected, events);
    }
}
