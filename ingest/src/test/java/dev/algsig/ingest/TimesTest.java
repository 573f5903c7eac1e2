package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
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
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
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
            2024-01-31 14:30:00.123 -03 [77] LOG:                 | 2024-01-31T17:30:00.123Z
            2024-01-31 14:30:00 +11 [77] LOG:                     | 2024-01-31T03:30:00Z
            2024-01-31 14:30:00 +5 points                         | 2024-01-31T13:30:00Z
            2024-01-31 14:30:00 GMT+5:30                          | 2024-01-31T09:00:00Z
            2024-01-31 14:30:00 +0900 JST                         | 2024-01-31T05:30:00Z
            2024-01-31 14:30:00 EST [77]                          | 2024-01-31T19:30:00Z
            2023-10-29 02:30:00 CET                               | 2023-10-29T01:30:00Z
            2024-01-31 14:30:00 GET /                             | 2024-01-31T13:30:00Z
            Sun Jan 31 14:30:00 JST 2021                          | 2021-01-31T05:30:00Z
            Sun Jan 31 02:30:00 PM UTC 2021                       | 2021-01-31T14:30:00Z
            Sun Jan 31 14:30:00 +04 2021                          | 2021-01-31T10:30:00Z
            Sun Jan 31 14:30:00 2021 -0800                        | 2021-01-31T22:30:00Z
            Sun Jan 31 2021 14:30:00 GMT-0300 (Brasilia)          | 2021-01-31T17:30:00Z
            Sunday, January 31st, 2021 at 2:30 p.m.               | 2021-01-31T13:30:00Z
            2024-01-31 2:30:00 pm x                               | 2024-01-31T13:30:00Z
            2024-01-31 12:30:00am x                               | 2024-01-30T23:30:00Z
            Jan 31 02:30:00 pm2 sshd                              | 2024-01-31T01:30:00Z
            2024-01-31 2:30:00 下午 x                               | 2024-01-31T13:30:00Z
            2024-01-31 14:30:00-1234-INFO                         | 2024-01-31T13:30:00Z
            2024-01-31t14:30:00z                                  | 2024-01-31T14:30:00Z
            [4018] 01 Mar 10:20:30.988 * ready                    | 2024-03-01T09:20:30.988Z
            7:M 01 Mar 2021 10:20:30.988 * ready                  | 2021-03-01T09:20:30.988Z
            2021 Jan 31 14:30:00 switch                           | 2021-01-31T13:30:00Z
            I0131 14:30:00.123456 2021 main.cc:7] up              | 2024-01-31T13:30:00.123456Z
            E20210131 14:30:00.123456 7 main.cc:7] down           | 2021-01-31T13:30:00.123456Z
            20210131T143000Z x                                    | 2021-01-31T14:30:00Z
            20210131T143000.5+0200 x                              | 2021-01-31T12:30:00.500Z
            20210131-4:3:5:11 x                                   | 2021-01-31T03:03:05.011Z
            <34>1 2021-01-31T14:30:00Z host                       | 2021-01-31T14:30:00Z
            [GIN] 2021/01/31 - 14:30:00 200                       | 2021-01-31T13:30:00Z
            {"t":"2021-01-31T14:30:00\\u002B03:00"}               | 2021-01-31T11:30:00Z
            """)
    void aTimeIsReadWhole(String line, String time) throws IOException {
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
        "20240102030405, 2024-01-02T02:04:05Z",
        "\"20240102T030405Z\", 2024-01-02T03:04:05Z",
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ts      | {"a":{"ts":1600000000},"m":"\\"ts\\":1600000001","ts":1704164645}
            ts      | {"l":[{"ts":1600000000},"]"],"m":"a\\\\", "ts" : "2024-01-02T05:04:05\\u002B02:00"}
            ts      | {"m":"a","t\\u0073":"2024\\/01\\/02 03:04:05Z"}
            ts      | {"m":"a","ts":{"$date":"2024-01-02T03:04:05Z"}}
            ts      | {"m":"a","ts":[null,1704164645,1600000000]}
            a.ts    | {"m":"a","ts":1600000000,"a":{"b":{"ts":1600000000},"ts":1704164645}}
            a.ts    | {"m":"a","a.t":1600000000,"a.ts":1704164645}
            a.b.ts  | {"m":"a","a":[{"x":1},{"b.ts":1704164645}]}
            é       | {"m":"a","\\u00e9":1704164645}
            """)
    void aFieldOfALineIsThatOfAnObject(String field, String json) throws IOException {
        List<String> expected = List.of("2024-01-02T03:04:05Z");
        assertEquals(expected, times(input("a.jsonl", json).timeField(field).field("m")));
        assertEquals(expected, times(input("a.jsonl", json).timeField(field)));
        assertEquals(expected, times(input("a.log", "web stdout " + json).timeField(field)));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aPairInAQuotedValueIsText() throws IOException {
        String line = "m=\"a \\\" ts=1600000000 b\" ts=2024-01-02 05:04:05 +0200 n=1";
        assertEquals(List.of("2024-01-02T03:04:05Z"), times(input("a.log", line).timeField("ts")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dd/MM/yyyy HH:mm:ss       | 01/02/2021 03:04:05 x                 | 2021-02-01T02:04:05Z
            M/d/yy h:mm a             | INFO 1/2/99 3:04 pm x                 | 1999-01-02T14:04:00Z
            dd/MM/yyyy HH:mm          | 01/02/2021 03:04:05.5 PM -0300 x      | 2021-02-01T18:04:05.500Z
            yyMMdd HHmmss             | 210201 030405 148 INFO x              | 2021-02-01T02:04:05Z
            MM-dd HH:mm:ss.SSS        | 12-17 16:13:38.811  1702 D x          | 2023-12-17T15:13:38.811Z
            '['MM.dd HH:mm:ss']'      | [02.29 16:49:06] x                    | 2024-02-29T15:49:06Z
            yyyyMMdd-HH:mm:ss:SSS     | 20210201-3:4:5:11 x                   | 2021-02-01T02:04:05.011Z
            MMM d HH:mm:ss yy         | host FEB  1 03:04:05 21 x             | 2021-02-01T02:04:05Z
            yyyy年M月d日 HH:mm           | 2021年2月1日 03:04 x                      | 2021-02-01T02:04:00Z
            yyyy.DDD HH:mm VV         | 2021.032 03:04 Asia/Tokyo x           | 2021-01-31T18:04:00Z
            dd.MM.yyyy HH:mm z        | 01.07.2021 03:04 EST x                | 2021-07-01T08:04:00Z
            dd.MM.yyyy HH:mm XXX      | 01.07.2021 03:04 +05:30 x             | 2021-06-30T21:34:00Z
            dd.MM.yyyy                | 01.07.2021 x                          | 2021-06-30T22:00:00Z
            unix                      | 134681 node-2 1704164645.25 x         | 2024-01-02T03:04:05.250Z
            unix                      | - 1704164645 n Jan 1 19:04:05 x       | 2024-01-02T03:04:05Z
            """)
    void aFormatNamesAnyOtherForm(String format, String line, String time) throws IOException {
        assertEquals(
                List.of("none", time, time),
                times(input("a.log", "start\n" + line + "\n\tat more")
                        .times(false)
                        .timeFormat(format)));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aFileTakesTheFirstFormatThatFits() throws IOException {
        for (String layout : List.of("%s 12:00 a\n%s 12:00 b\n", "t=\"%s 12:00\"\nt=\"%s 12:00\"\n")) {
            for (List<String> dates : List.of(
                    List.of("01/02/2021", "03/02/2021", "2021-02-01", "2021-02-03"),
                    List.of("01/02/2021", "01/13/2021", "2021-01-02", "2021-01-13"))) {
                Input.Builder input = input("a.log", layout.formatted(dates.get(0), dates.get(1)))
                        .timeFormat("unix")
                        .timeFormat("dd/MM/yyyy HH:mm")
                        .timeFormat("MM/dd/yyyy HH:mm");
                assertEquals(
                        List.of(dates.get(2) + "T11:00:00Z", dates.get(3) + "T11:00:00Z"),
                        times(layout.startsWith("t") ? input.timeField("t") : input));
            }
        }
        assertEquals(List.of(), warnings);
        assertEquals(
                List.of("2021-02-01T11:00:00Z"),
                times(input("a.log", "2021-02-01 12:00\n").timeFormat("unix")));
        assertTrue(warnings.getFirst().contains("no --time-format fits"), warnings.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "%Y-%m-%d, strftime",
        "YYYY-MM-dd, has Y",
        "yyyy-MM-DD, has D",
        "yyyy-mm-dd, no whole date",
        "HH:mm:ss, no whole date",
        "yyyy-MM-dd hh:mm, no AM or PM",
        "yyyy-MM-dd HH:MM:ss, leaves out",
        "yyyy-MM-dd HH:mm:SS, has S",
        "yyyy-MM-ddTHH:mm, is no pattern"
    })
    void aFormatThatWouldGiveWrongTimesIsRefused(String format, String cause) {
        String message = assertThrows(
                        IllegalArgumentException.class, Input.builder().timeFormat(format)::build)
                .getMessage();
        assertTrue(message.contains(format) && message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-31 14:30:00 CST x                             | zone that is not certain
            2024-01-31 14:30:00 +10 points                        | zone that is not certain
            2024-01-31 14:30:00 Asia/Tokyo x                      | zone that is not certain
            Sun Jan 31 14:30:00 ChST 2021                         | zone that is not certain
            - 1131566461 2005.11.09 n Nov 9 12:01:01 x            | have no year
            081109 203615 lease ends at 2025-01-01 00:00:00       | dates within the text
            my db 2024-01-31 14:30 a;key ends 2020-01-01 00:00    | dates within the text
            INFO 1 2024-01-31 14:30 a;INFO 1 b 2024-01-31 14:31 b | at another place
            31 Jan 24 14:30:00 x                                  | no time was found
            Feb 28 14:30:00 a;Mär  1 14:30:00 b                   | cannot be read
            2024-01-31 14:30:00 a;2024-02-31 14:30:00 b           | cannot be read
            2024-01-31 14:30:00 a;14:30:01 b                      | cannot be read
            2024-01-31 14:30:00 a;01/02/2024 14:30:01 b           | is ambiguous
            A 2024-01-31 14:30;B b 2024-01-31 14:31;B b b 2024-01-31 14:32;B b b b 2024-01-31 14:33 | at another place
            """)
    void aDoubtfulTimeGetsAWarning(String lines, String warning) throws IOException {
        times(input("a.log", lines.replace(';', '\n')));
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.getFirst().contains(warning), warnings.getFirst());
    }

    @Test
    void aFieldThatIsNotReadWholeGetsAWarning() throws IOException {
        times(input("a.csv", "m,t\na,2024-01-02 3:04 nachm.\nb,-\nc,2 janv. 2024\n")
                .field("m")
                .timeField("t"));
        assertEquals(2, warnings.size(), warnings.toString());
        assertTrue(warnings.get(0).contains("'2 janv. 2024', cannot be read"), warnings.get(0));
        assertTrue(warnings.get(1).contains("nachm.', are read only in part"), warnings.get(1));
    }

    @Test
    void theZoneSettlesAnAbbreviationWithSeveralMeanings() throws IOException {
        Input.Builder input = input("a.log", "2024-01-31 14:30:00 CST x");
        assertEquals(List.of("2024-01-31T06:30:00Z"), times(input.zone(ZoneId.of("Asia/Shanghai"))));
        assertEquals(List.of("2024-01-31T20:30:00Z"), times(input.zone(ZoneId.of("America/Chicago"))));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aMemberOfAnArchiveHasItsOwnYear() throws IOException {
        byte[] line = "Jun 14 15:16:01 host sshd\n".getBytes(UTF_8);
        Path archive = folder.resolve("a.tar");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(archive))) {
            for (String modified : List.of("2019-07-01T00:00:00Z", "1970-01-01T00:00:00Z")) {
                TarArchiveEntry entry = new TarArchiveEntry(modified);
                entry.setSize(line.length);
                entry.setLastModifiedTime(FileTime.from(Instant.parse(modified)));
                tar.putArchiveEntry(entry);
                tar.write(line);
                tar.closeArchiveEntry();
            }
        }
        Files.setLastModifiedTime(archive, FileTime.from(Instant.parse("2021-07-01T00:00:00Z")));
        assertEquals(
                List.of("2019-06-14T13:16:01Z", "2021-06-14T13:16:01Z"),
                times(input("b.log", "").path(archive)));
    }

    @Test
    void anAccessLogMayHaveAnyWordsBeforeItsTime() throws IOException {
        String text = "::1 - - [02/Jan/2024:03:04:00 +0000] a\nproxy, ::1 - ann lee [02/Jan/2024:03:05:00 +0000] b\n";
        assertEquals(List.of("2024-01-02T03:04:00Z", "2024-01-02T03:05:00Z"), times(input("a.log", text)));
    }

    @Test
    void theSpellingOfAHostDoesNotMoveThePlace() throws IOException {
        for (List<String> hosts : List.of(List.of("web", "DB1", "web"), List.of("10.0.0.1", "web", "web2"))) {
            String text = "%s 2024-01-02 03:04:05Z\n%s 2024-01-02 03:04:06Z\n%s 2024-01-02 03:04:07Z\n"
                    .formatted(hosts.toArray());
            assertEquals(
                    List.of("2024-01-02T03:04:05Z", "2024-01-02T03:04:06Z", "2024-01-02T03:04:07Z"),
                    times(input("a.log", text)));
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void aWholeFileHasItsFirstTime() throws IOException {
        String text = "Valid until 2030-01-01 00:00\n2024-01-02 03:04 a\n2024-01-02 03:05 b\n";
        assertEquals(List.of("2024-01-02T02:04:00Z"), times(input("a.log", text).format(Format.FILES)));
    }

    @Test
    void aRowsTimeMayLieOutsideItsText() throws IOException {
        List<String> expected = List.of("2024-01-02T02:04:00Z");
        assertEquals(
                expected, times(input("a.csv", "day,at,m\n2024-01-02,03:04,a\n").field("m")));
        assertEquals(
                expected,
                times(input("a.csv", "m,at\nends 2030-01-01 00:00,2024-01-02 03:04\n")
                        .field("m")));
        assertEquals(
                expected,
                times(input("a.jsonl", "{\"m\":\"2030-01-01 00:00\",\"time\":\"2024-01-02 03:04\"}")
                        .field("m")));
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
