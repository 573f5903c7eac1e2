package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SearchScopeTest extends CommandTest {
    private static final String LOG =
            "2024-03-01 10:00:00 fault one\n  fault trace\n2024-03-01 11:00:00 fault two\n2024-03-02T00:00:00+01:00 fault three\n";

    @Test
    void aRangeOfTimesIncludesItsStartAndNotItsEnd() throws IOException {
        write("a.log", LOG);
        output("add", "--time", "auto", "--zone", "UTC", "~/s", "~/a.log");
        for (String target : List.of("~/a.log", "~/s")) {
            assertEquals("2\n", count(target, "--until", "2024-03-01 11:00"));
            assertEquals("2\n", count(target, "--since", "2024-03-01 11:00"));
            assertEquals("1\n", count(target, "--since", "2024-03-01T12:00+01:00", "--until", "2024-03-01 23:00"));
            assertEquals("0\n", count(target, "--since", "2h"));
        }
    }

    @Test
    void anAgeCountsBackFromNow() throws IOException {
        write("a.log", LOG + Instant.now().minusSeconds(600) + " fault four\n");
        assertEquals("1\n", count("~/a.log", "--since", "2h"));
        assertEquals("5\n", count("~/a.log", "--until", "5m"));
    }

    @Test
    void aSearchByTimeThatCannotMatchIsAnError() throws IOException {
        write("a.log", LOG);
        output("add", "~/s", "~/a.log");
        assertError("--time auto", "search", "--since", "2h", "fault", "~/s");
        assertError("is later than", "search", "--since", "1h", "--until", "2h", "fault", "~/a.log");
        assertError("--until takes a time", "search", "--until", "yesterday", "fault", "~/a.log");
    }

    @Test
    void globsFilterAStoresRecordsByTheirFile() throws IOException {
        write("src/a.c", "word\n");
        write("src/a.h", "word\n");
        write("src/old/b.c", "word\n");
        assertFinds("~/src/a.c:1:word\n~/src/old/b.c:1:word\n", "~/src", "--include", "*.c", "word");
        assertFinds("~/src/a.h:1:word\n", "~/src", "--exclude", "*.c", "word");
        assertFinds("~/src/a.c:1:word\n~/src/a.h:1:word\n", "~/src", "--exclude-dir", "old", "word");
    }

    private String count(String target, String... range) {
        Result result = run(Stream.concat(Stream.of("search", "-c", "--zone", "UTC", "fault", target), Stream.of(range))
                .toArray(String[]::new));
        assertEquals("", result.err());
        return result.out();
    }
}
