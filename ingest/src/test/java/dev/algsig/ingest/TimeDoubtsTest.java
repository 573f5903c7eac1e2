package dev.algsig.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a time which may be wrong gets a warning, and that ordinary text gets none. */
class TimeDoubtsTest extends LogFolder {
    private static final String OWN = "2024-01-31T14:30:00Z";

    /** In the layout, {@code @} is a record's own time, {@code ~} another, and {@code '} a double quote. */
    private Input.Builder log(String layout) throws IOException {
        String text = layout.replace("@", "'" + OWN + "'").replace("~", "'2020-01-01T00:00:00Z'");
        return input(append("a.log", text.replace('\'', '"'))).times(true).zone(ZoneOffset.UTC);
    }

    private static List<String> times(Input.Builder input) throws IOException {
        List<String> times = new ArrayList<>();
        input.build()
                .find(EVERYTHING)
                .forEach(
                        record -> times.add(record.time().map(Instant::toString).orElse("none")));
        return times;
    }

    private void assertWarned(String text) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(text)), warnings::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\n  'meta': {\n    'ts': ~\n  },\n  'ts': @\n}\n",
                "{\n  'meta' : {'ts': ~},\n  'ts' : @\n}\n",
                "{'ts': @, 'items': [\n{'id': 1},\n{'ts': ~}\n]}\n",
                "{'meta':\n  {'ts': ~}}\n",
                "{ 'ts': @\n, 'meta': {'ts': ~}\n}\n"
            })
    void objectsSpreadOverLinesGetAWarning(String layout) throws IOException {
        times(log(layout).timeField("ts"));
        assertWarned("spread over lines");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[\n  {'meta': {'ts': ~}, 'ts': @},\n  {'ts': @}\n]\n",
                "{'ts': @}\n{\n  'dump': 1\n}\n{'ts': @}\n",
                "{'ts': @, 'cut': 1,\n{'ts': @}\n"
            })
    void objectsOnOneLineGetNone(String layout) throws IOException {
        List<String> times = times(log(layout).timeField("ts"));
        assertEquals(List.of(OWN), times.stream().skip(1).distinct().toList());
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource({"CHADT, 00:45", "YEKT, 09:30", "ACWST, 05:45", "AZOT, 15:30"})
    void rareZonesAreRead(String zone, String utc) throws IOException {
        assertEquals(List.of("2024-01-31T" + utc + ":00Z"), times(log("2024-01-31 14:30:00 " + zone + " x\n")));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jst", "cest", "est", "Pst", "ChST", "yekt", "UZT", "ET", "(pdt)"})
    void zonesThatCouldBeTextGetAWarning(String zone) throws IOException {
        assertEquals(List.of(OWN), times(log("2024-01-31 14:30:00 " + zone + " x\n")));
        assertWarned("zone that is not certain");
    }

    @Test
    void aWordBetweenTheClockAndTheYearIsAZone() throws IOException {
        assertEquals(List.of(OWN), times(log("Wed Jan 31 14:30:00 wet 2024 x\n")));
        assertWarned("zone that is not certain");
    }

    @Test
    void aZoneInLowerCaseIsCertainIfTheUserAgrees() throws IOException {
        Input.Builder input = log("2024-01-31 14:30:00 jst x\n").zone(ZoneId.of("Asia/Tokyo"));
        assertEquals(List.of("2024-01-31T05:30:00Z"), times(input));
        assertEquals(List.of(), warnings);
    }

    @Test
    void ordinaryWordsAreNoZones() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String word : "INFO GET POST PUT TEST HOST ALERT START root matt art Pat cat west pkt et".split(" ", -1)) {
            text.append("2024-01-31 14:30:00 ").append(word).append(" x\n");
        }
        assertEquals(
                List.of(OWN), times(log(text.toString())).stream().distinct().toList());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aDateThatLooksLikeTheLastTimeStillNeedsItsPlace() throws IOException {
        String learnt = "{'n':1,'time':@}\n".repeat(60);
        List<String> times = times(log(learnt + "{'n':1,'gone':~}\n{'n':22,'due':~,'time':@}\n{'n':1,'time':null}\n"));
        assertEquals(List.of(OWN), times.stream().distinct().toList());
    }
}
