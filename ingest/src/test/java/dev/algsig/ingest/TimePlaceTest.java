package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.time.RecordClock;
import dev.algsig.ingest.time.Timing;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks which of a file's dates are taken for the times of its lines, in one reading and in many updates. */
class TimePlaceTest {
    private static final Query EVERYTHING = Query.allOf(List.of());
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final DateTimeFormatter LOCAL =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss").withZone(BERLIN);

    /** An hour before the hour that repeats. */
    private static final Instant START = Instant.parse("2025-10-25T23:00:00Z");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** Logs in which {@code @} is a line's own time and {@code ~} another date. */
    static Stream<String> logs() {
        return Stream.of(
                "@ ERROR x\nExpired: at ~\n\tat Frame\n  ~ row\nExpired: ~\nExpired ~\n@ INFO until ~\n",
                "INFO [main] @ a\nWARN  [Signal Dispatcher] @ b ~\nExpired: at ~\nExpired: on ~\n\tin frame ~\n",
                " INFO @ a\nERROR @ b\nExpired: ~\nexpires ~\n",
                "{\"created\":\"~\",\"eventTime\":\"@\"}\n",
                "web1 app[7]: @ a\n@ second logger\ndatabase app[12345]: @ b\nsee ~\n",
                "api.log.1.2020-05-16_13:53:08 @ a\n",
                "{\"msg\":\"~\",\"a\":{\"time\":\"~\"},\"time\":\"@\"}\n{\"time\":\"@\"}\n{\"due\":\"~\"}\n",
                "level=info msg=\"set time=~\" time=\"@\"\nmsg=b time=\"@\" due=\"~\"\ndue=\"~\"\n",
                "7,Ann Lee,@,ends ~\n8,\"Li, Bo\",@,\n9,Cy,,~\n",
                "web_1   | @ a\nweb_1   | Expired: at ~\nworker_12 | @ b\n",
                "\033[32m@\033[0m a\n\033[31mERROR\033[0m until ~\n");
    }

    /** A log's text, and the time that each of its lines should have. */
    private record Log(String text, List<String> times) {
        static Log of(String layout) {
            StringBuilder text = new StringBuilder();
            List<String> times = new ArrayList<>();
            Instant time = null;
            for (String line : layout.lines().toList()) {
                if (line.contains("@")) {
                    time = time == null ? START : time.plusSeconds(100);
                    line = line.replace("@", LOCAL.format(time));
                }
                text.append(line.replace("~", "2020-01-01 00:00:00")).append('\n');
                times.add(time == null ? "none" : time.toString());
            }
            return new Log(text.toString(), times);
        }
    }

    private Input input() {
        return Input.builder()
                .path(folder.resolve("a.log"))
                .times(true)
                .zone(BERLIN)
                .onWarning(warnings::add)
                .build();
    }

    private static List<String> times(Search search) throws IOException {
        List<String> times = new ArrayList<>();
        search.forEach(record -> times.add(record.time().map(Instant::toString).orElse("none")));
        return times;
    }

    private void assertReads(Log log) throws IOException {
        Files.writeString(folder.resolve("a.log"), log.text());
        assertEquals(log.times(), times(input().find(EVERYTHING)));
        assertEquals(List.of(), warnings);
    }

    /** Appends a text in pieces that end at some offsets, with an update after each, and returns the stored times. */
    private List<String> timesAfterUpdates(String text, List<Integer> cuts) throws IOException {
        try (Store store = Store.create(folder.resolve("store"));
                StoreWriter writer = store.writer()) {
            int from = 0;
            for (int cut : Stream.concat(cuts.stream(), Stream.of(text.length()))
                    .sorted()
                    .toList()) {
                Files.writeString(folder.resolve("a.log"), text.substring(from, cut), CREATE, APPEND);
                input().update(writer);
                writer.commit();
                from = cut;
            }
            try (Snapshot snapshot = store.snapshot()) {
                return times(snapshot.find(EVERYTHING));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("logs")
    void aDateElsewhereIsText(String layout) throws IOException {
        assertReads(Log.of(layout));
        assertReads(Log.of(layout.repeat(100)));
    }

    @ParameterizedTest
    @MethodSource("logs")
    void updatesGiveTheTimesOfOneReading(String layout) throws IOException {
        Log log = Log.of(layout.repeat(100));
        int firstLine = log.text().indexOf('\n') + 1;
        List<Integer> cuts = new ArrayList<>(List.of(firstLine));
        new Random(layout.hashCode()).ints(5, firstLine, log.text().length()).forEach(cuts::add);
        // This cut lies in the second pass of the hour that repeats.
        cuts.add(log.text().lastIndexOf("02:30:00") + "02:3".length());
        assertEquals(log.times(), timesAfterUpdates(log.text(), cuts));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Expired: at ~\n\tat Frame\n@ a\nExpired: at ~\n@ b\n",
                "Built ~\nINFO @ a\nINFO @ b\n",
                "Build 7 ~\n@ a\n@ b\n",
                "Log file created at: ~\nINFO @ a\nINFO @ b\n",
                "[@] listening\n::1 - - [@] a\n10.0.0.1 - ann [@] b\n[@] stopping\n"
            })
    void aMisleadingStartIsOutvoted(String layout) throws IOException {
        assertReads(Log.of(layout));
    }

    @Test
    void anUpdateWarnsIfTheStoredLinesMisledIt() throws IOException {
        Log log = Log.of("Build: ~\nINFO @ a\nINFO @ b\n");
        List<String> stored = timesAfterUpdates(log.text(), List.of(log.text().indexOf('\n') + 1));
        assertEquals(log.times().subList(1, 3), stored.subList(1, 3));
        assertEquals(1, warnings.size());
        assertTrue(warnings.getFirst().contains("its first records suggested another place"), warnings.getFirst());
    }

    @Test
    void aLinesTimeDependsOnNoByteAroundIt() {
        String[] pieces =
                ("2024-01-02|03:04|:05|.5|T| |Jan|Sun|31|+01|-0300|PM|JST|UTC|I0131|20240102|1704164645|01/02/2024|ts|=|\"|\\|\\u00"
                                + "|{|}|[|]|,|:|\t|\033[|m|<1|é|\"ts\":")
                        .split("\\|", -1);
        Random random = new Random(7);
        for (int file = 0; file < 600; file++) {
            Timing timing = new Timing(
                    file % 2 == 0 ? null : "ts",
                    file % 3 == 0 ? List.of("dd/MM/yyyy[ HH:mm]", "unix") : List.of(),
                    BERLIN);
            RecordClock alone = new RecordClock(timing, START, /* parsed= */ file % 4 == 1);
            RecordClock among = new RecordClock(timing, START, /* parsed= */ file % 4 == 1);
            for (int number = 0; number < 60; number++) {
                StringBuilder line = new StringBuilder();
                random.ints(random.nextInt(12), 0, pieces.length).forEach(piece -> line.append(pieces[piece]));
                byte[] bytes = line.toString().getBytes(UTF_8);
                byte[] padded = ("1" + line + "1\"").getBytes(UTF_8);
                assertEquals(
                        alone.ofText(bytes, 0, bytes.length),
                        among.ofText(padded, 1, 1 + bytes.length),
                        line.toString());
            }
        }
    }

    @Test
    void aClockTellsWhichLinesHaveTheFilesTime() {
        String layout = "start\nINFO @ a\nExpired: at ~\n\tat Frame\n@ b\nWARN @ c\n";
        RecordClock clock = new RecordClock(new Timing(null, List.of(), BERLIN), null, /* parsed= */ false);
        List<Boolean> own = new ArrayList<>();
        for (String line : Log.of(layout).text().lines().toList()) {
            clock.ofText(line.getBytes(UTF_8), 0, line.length());
            own.add(clock.lastWasOwn());
        }
        assertEquals(layout.lines().map(line -> line.contains("@")).toList(), own);
    }
}
