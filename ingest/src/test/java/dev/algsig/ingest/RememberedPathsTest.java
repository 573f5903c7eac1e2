package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.ledger.Ledger;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A store applies the paths and options that it was given again. */
class RememberedPathsTest extends LogFolder {
    private Input.Builder noPath() {
        return Input.builder().onWarning(warnings::add);
    }

    private List<String> times() throws IOException {
        List<String> times = new ArrayList<>();
        try (Snapshot snapshot = store.snapshot()) {
            snapshot.find(EVERYTHING)
                    .forEach(record ->
                            times.add(record.time().map(Instant::toString).orElse("none")));
        }
        return times;
    }

    @Test
    void anUpdateWithoutOptionsTakesThoseOfThePathOrItsFolder() throws IOException {
        append("app.log", "2026-03-01 10:00:00 a\n");
        append("skipped.txt", "2026-03-01 10:30:00 b\n");
        input(logs)
                .times(true)
                .zone(ZoneOffset.ofHours(2))
                .include("*.log")
                .build()
                .addTo(writer);
        append("app.log", "2026-03-01 11:00:00 c\n");
        assertEquals(1, update());
        assertEquals(1, update(input(logs.resolve("skipped.txt"))));
        assertEquals(List.of("2026-03-01T08:00:00Z", "2026-03-01T09:00:00Z", "2026-03-01T08:30:00Z"), times());
        assertEquals(List.of(), warnings);
    }

    @Test
    void anUpdateWithoutPathsReadsEachWithItsOwnOptions() throws IOException {
        Path table = append("rows.csv", "1;one\n");
        Path latin = Files.writeString(folder.resolve("latin"), "\u00e9\n", ISO_8859_1);
        append("app.log", "line\n");
        update(input(table).format(Format.CSV).header(false).field("2"));
        update(input(latin).encoding(ISO_8859_1));
        update();
        append("rows.csv", "2;two\n");
        append("new.log", "new\n");
        Files.writeString(latin, "\u00e9\n\u00fc\n", ISO_8859_1);
        assertEquals(3, update(noPath()));
        assertEquals(0, update(noPath().mirror(true)));
        assertEquals(List.of("line", "new", "one", "two", "\u00e9", "\u00fc"), texts());
        assertEquals(List.of(), warnings);
        try (Snapshot snapshot = store.snapshot()) {
            assertEquals(List.of(table, latin, logs), Input.rememberedPaths(snapshot));
        }
    }

    @Test
    void newOptionsReplaceTheOldWithAWarning() throws IOException {
        Path log = append("app.log", "2026-03-01 10:00:00 a\n");
        update(input(log).times(true).zone(ZoneOffset.UTC));
        update(input(logs).exclude("*.tmp"));
        assertTrue(warnings.removeFirst().contains("--time=auto"));
        append("app.log", "2026-03-01 11:00:00 b\n");
        append("a.tmp", "c\n");
        update(noPath());
        assertEquals(List.of("2026-03-01T10:00:00Z", "none"), times());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aNewPathWithoutTimesAmongOthersWithThemGetsAWarning() throws IOException {
        update(input(append("a.log", "2026-03-01 10:00:00 a\n")).times(true).zone(ZoneId.of("Europe/Berlin")));
        update(input(append("b.log", "2026-03-01 10:00:00 b\n")));
        assertTrue(warnings.getFirst().contains("b.log: it is new to the store, and is read without times"));
    }

    @Test
    void timesGoOnInAStoreThatKnowsTheFileButNotItsOptions() throws IOException {
        update(input(append("app.log", "2026-03-01T10:00:00Z a\n")).times(true));
        Ledger ledger = Ledger.of(writer);
        ledger.forget(logs.resolve("app.log").toString());
        ledger.saveTo(writer);
        append("app.log", "2026-03-01T11:00:00Z b\n");
        update();
        assertEquals(List.of("2026-03-01T10:00:00Z", "2026-03-01T11:00:00Z"), times());
        assertTrue(warnings.getFirst().contains("--time auto is applied"));
    }

    @Test
    void theHourThatRepeatsIsKnownFromOneUpdateToTheNext() throws IOException {
        update(input(logs).times(true).zone(ZoneId.of("Europe/Berlin")));
        for (String time : List.of("02:10", "02:50", "02:05", "02:55", "03:10")) {
            append("app.log", "2026-10-25 " + time + ":00 a line\n");
            update();
        }
        assertEquals(
                Stream.of("00:10", "00:50", "01:05", "01:55", "02:10")
                        .map(time -> "2026-10-25T" + time + ":00Z")
                        .toList(),
                times());
    }

    @Test
    void aPathThatIsGoneGetsAWarningAndKeepsItsRecords() throws IOException {
        append("a", "one\n");
        update();
        Files.move(logs, folder.resolve("unmounted"));
        assertEquals(0, update(noPath().mirror(true)));
        assertEquals(List.of("one"), texts());
        assertTrue(warnings.getFirst().contains("it is gone"));
    }

    /**
     * The sample was written from a folder {@code /srv/algsig-sample} that is gone, with times in Europe/Berlin and the glob {@code *.log}. It had {@code app.log} with {@code
     * lines(0, 5000) + "unfini"}, and an empty {@code idle.log}.
     */
    @Test
    void theSampleOfVersion2IsStillUnderstood() throws IOException {
        for (int id = 0; id < 5001; id++) {
            writer.add("old", "");
        }
        try (InputStream in = RememberedPathsTest.class.getResourceAsStream("/format-2/ledger.bin")) {
            writer.setCommitData(in.readAllBytes());
        }
        writer.commit();
        try (Snapshot snapshot = store.snapshot()) {
            assertEquals(List.of(Path.of("/srv/algsig-sample")), Input.rememberedPaths(snapshot));
        }
        append("app.log", lines(0, 5000) + "unfinished\n2026-03-01 10:00:00 next\n");
        append("skipped.txt", "skipped\n");
        assertEquals(1, update(noPath().path("algsig-sample", logs)));
        assertEquals(List.of("2026-03-01 10:00:00 next", "unfinished"), texts().subList(5000, 5002));
        assertEquals("2026-03-01T09:00:00Z", times().getLast());
    }
}
