package dev.algsig.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
    private static final Query EVERYTHING = Query.allOf(List.of());

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Input.Builder input(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2024-03-05T00:00:00Z")));
        return Input.builder()
                .path(file)
                .times(true)
                .zone(ZoneId.of("Europe/Paris"))
                .onWarning(warnings::add);
    }

    private static List<String> times(Search search) throws IOException {
        List<String> times = new ArrayList<>();
        search.forEach(record -> times.add(record.time().map(Instant::toString).orElse("none")));
        return times;
    }

    private static List<String> times(Input.Builder input) throws IOException {
        return times(input.build().find(EVERYTHING));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-02T03:04:05Z x                                | 2024-01-02T03:04:05Z
            [2024-01-02T03:04:05.031+0000][2511]                  | 2024-01-02T03:04:05.031Z
            2024-01-02T03:04:05.123456789-05:30                   | 2024-01-02T08:34:05.123456Z
            2024-01-02 03:04:05,250 - INFO                        | 2024-01-02T02:04:05.250Z
            2024-07-02 03:04:05 -12 degrees                       | 2024-07-02T01:04:05Z
            2024-01-02 03:04:05+02 LOG                            | 2024-01-02T01:04:05Z
            2024/01/02 03:04 UTC                                  | 2024-01-02T03:04:00Z
            at 10.0.0.1:80 12:30 2024-02-30 01:00 2024-1-2 3:04 PM | 2024-01-02T14:04:00Z
            <13>Jan  2 03:04:05 host sshd[1]:                     | 2024-01-02T02:04:05Z
            Dec 31 23:00:00 host                                  | 2023-12-31T22:00:00Z
            ::1 - - [02/Jan/2021:03:04:05 -0700] "GET /"          | 2021-01-02T10:04:05Z
            [Sat Jan 02 03:04:05.5 2021] [core:error]             | 2021-01-02T02:04:05.500Z
            2 Jan 2021 03:04:05 GMT                               | 2021-01-02T03:04:05Z
            Jan 2, 2021 12:04:05 AM org.example                   | 2021-01-01T23:04:05Z
            """)
    void theFirstTimeInALineIsRead(String line, String time) throws IOException {
        assertEquals(
                List.of("none", time, time, time), times(input("a.log", "start\n" + line + "\r\n\tat more\n" + line)));
        for (char noBreakSpace : "\u00A0\u202F".toCharArray()) {
            assertEquals(List.of(time), times(input("a.log", line.replace(' ', noBreakSpace))));
        }
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource({
        "1704164645, 2024-01-02T03:04:05Z",
        "1704164645.25, 2024-01-02T03:04:05.250Z",
        "1704164645250, 2024-01-02T03:04:05.250Z",
        "1704164645250000, 2024-01-02T03:04:05.250Z",
        "1704164645250000999, 2024-01-02T03:04:05.250Z",
        "20240102, 2024-01-01T23:00:00Z",
        "\"2024-01-02\", 2024-01-01T23:00:00Z",
        "\"2024-01-02 03:04:05Z\", 2024-01-02T03:04:05Z"
    })
    void aFieldHoldsTheTime(String value, String time) throws IOException {
        String json = "{\"m\":\"ts 1999-01-01 00:00\", \"ts\": " + value + "}\n{\"m\":\"b\"}\n";
        List<String> expected = List.of(time, time);
        assertEquals(expected, times(input("a.jsonl", json).timeField("ts").field("m")));
        assertEquals(expected, times(input("a.jsonl", json).timeField("ts")));
        assertEquals(
                expected,
                times(input("a.log", "its=1 ts=" + value + " m=a\nb\n").timeField("ts")));
        assertEquals(
                expected,
                times(input("a.csv", "m,ts\na," + value + "\nb,\n")
                        .timeField("ts")
                        .field("m")));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aRowsTimeMayLieOutsideItsText() throws IOException {
        List<String> expected = List.of("2024-01-02T02:04:00Z");
        assertEquals(
                expected, times(input("a.csv", "day,at,m\n2024-01-02,03:04,a\n").field("m")));
        assertEquals(
                expected,
                times(input("a.jsonl", "{\"a\":{\"t\":\"2024-01-02 03:04\"},\"m\":\"a\"}")
                        .field("m")));
    }

    @Test
    void theHourThatRepeatsIsReadInOrder() throws IOException {
        assertEquals(
                List.of("2023-10-29T00:50:00Z", "2023-10-29T01:10:00Z", "2023-10-29T01:55:00Z"),
                times(input("a.log", "2023-10-29 02:50\n2023-10-29 02:10\n2023-10-29 02:55\n")));
    }

    @Test
    void timesThatCannotBeReadGetAWarning() throws IOException {
        assertEquals(List.of("none"), times(input("a.log", "01/02/2024 03:04:05 x\n")));
        assertEquals(List.of("none"), times(input("b.log", "1704164645 x\n")));
        assertEquals(List.of(), times(input("c.log", "")));
        assertEquals(
                List.of("none"),
                times(input("d.csv", "m,t\na,45293.127\n").field("m").timeField("t")));
        assertEquals(3, warnings.size());
        assertTrue(warnings.get(2).contains("no time was found in the field 't'"), warnings.get(2));
        assertTrue(warnings.get(0).contains("a.log: the date 01/02/2024 is ambiguous"), warnings.get(0));
        assertTrue(warnings.get(1).contains("b.log: no time was found"), warnings.get(1));
    }

    @Test
    void filesAndStoresGiveTheSameRange() throws IOException {
        Instant start = Instant.parse("2023-12-31T20:00:00Z");
        List<String> all = IntStream.range(0, 20_000)
                .mapToObj(i -> start.plusMillis(1001L * i).toString())
                .toList();
        Input input = input("a.log", String.join(" event\n", all)).build();
        Instant from = Instant.parse(all.get(7000));
        Instant to = Instant.parse(all.get(16_000));
        List<String> expected = all.subList(7000, 16_000);
        Query query = Query.of("event");
        assertEquals(expected, times(input.find(query).times(from, to)));
        assertEquals(
                expected.reversed(), times(input.find(query).times(from, to).newestFirst()));
        try (Store store = Store.create(folder.resolve("store"));
                StoreWriter writer = store.writer()) {
            input.addTo(writer);
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                assertEquals(expected, times(snapshot.find(query).times(from, to)));
            }
        }
    }
}
