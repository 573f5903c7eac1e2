package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.testing.Jvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogCommandsTest extends CommandTest {
    private static String lines(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> "line number " + i + "\n")
                .collect(Collectors.joining());
    }

    private Process start(String... arguments) throws IOException {
        ProcessBuilder command =
                Jvm.command(Main.class, "--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1");
        command.command().addAll(List.of(arguments));
        return command.directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("errors").toFile()))
                .start();
    }

    private long records() throws IOException {
        if (!Store.exists(folder.resolve("s"))) {
            return 0;
        }
        try (Store store = Store.open(folder.resolve("s"));
                Snapshot snapshot = store.snapshot()) {
            return snapshot.size();
        }
    }

    @Test
    @Timeout(120)
    void eachLineIsStoredOnceThroughKillsAndRotations() throws Exception {
        Path log = write("logs/app.log", "");
        Random random = new Random(1);
        int written = 0;
        for (int kill = 0; kill < 3; kill++) {
            long before = records();
            Process follower = start("add", "--follow", "--index", "blocks", "s", "logs");
            try {
                // The first kill comes after a commit. The others come at some moment up to the next.
                for (int left = kill * (10 + random.nextInt(15)); left >= 0; left -= records() > before ? 1 : 0) {
                    assertTrue(follower.isAlive());
                    String text = lines(written, written + 200);
                    written += 200;
                    Files.writeString(log, text.substring(0, text.length() - 3), CREATE, APPEND);
                    Thread.sleep(25);
                    Files.writeString(log, text.substring(text.length() - 3), APPEND);
                    if (random.nextInt(20) == 0) {
                        Files.move(log, log.resolveSibling("app.log." + written));
                    }
                }
            } finally {
                follower.destroyForcibly().waitFor();
            }
        }
        output("add", "--update", "~/s", "~/logs");
        assertEquals(
                lines(0, written).lines().sorted().toList(),
                output("cat", "~/s").lines().sorted().toList());
        output("check", "~/s");
    }

    @Test
    @Timeout(60)
    void aPipeIsCommittedAsItComesAndASignalLeavesACleanStore() throws Exception {
        Process follower = start("add", "--follow", "s", "-");
        try {
            follower.getOutputStream().write("one\ntwo\n".getBytes(UTF_8));
            follower.getOutputStream().flush();
            while (records() < 2) {
                assertTrue(follower.isAlive());
                Thread.sleep(20);
            }
            follower.toHandle().destroy();
            assertEquals(143, follower.waitFor());
        } finally {
            follower.destroyForcibly();
        }
        assertEquals(
                List.of(),
                Files.readAllLines(folder.resolve("errors")).stream()
                        .filter(line -> !line.contains("incubator"))
                        .toList());
        assertEquals(
                0,
                run(new ByteArrayInputStream("three".getBytes(UTF_8)), false, "add", "--follow", "~/s", "-")
                        .status());
        assertEquals("one\ntwo\nthree\n", output("cat", "~/s"));
        assertError("no such file", "add", "--follow", "~/t", "~/missing");
    }

    @Test
    void recordsAreDeletedByRangeNameAndTime() throws IOException {
        write("in/a.log", "2024-01-01 00:30 a\n2024-01-01 01:30 b\n2024-01-01 02:30 c\n");
        write("in/b.txt", "2024-01-02 00:00 d\ne\nf\ng\n");
        output("add", "--time", "auto", "--zone", "UTC", "~/s", "~/in");
        output("delete", "~/s", "4-5", "5");
        output("delete", "~/s", "--before", "2024-01-01 03:30", "--zone", "+02:00");
        assertEquals("2024-01-01 01:30 b\n2024-01-01 02:30 c\n2024-01-02 00:00 d\ng\n", output("cat", "~/s"));
        output("delete", "~/s", "--name", "*.log");
        assertEquals("2024-01-02 00:00 d\ng\n", output("cat", "~/s"));
        assertTrue(run("delete", "~/s", "--name", "*.log").err().contains("no record's file"));
        assertError("in one way", "delete", "~/s");
        assertError("in one way", "delete", "~/s", "--name", "*", "--before", "1h");
        assertError("ends before", "delete", "~/s", "9-5");
        assertError("--before takes a time", "delete", "~/s", "--before", "01/02/2024");
        assertError("--keep-bytes takes a size", "delete", "~/s", "--keep-bytes", "lots");
        output("delete", "~/s", "--before", "1d12h");
        output("add", "--update", "~/s", "~/in");
        assertEquals("", output("cat", "~/s"));

        output("add", "~/timeless", "~/in");
        assertError("--time", "delete", "~/timeless", "--before", "1h");
    }

    @Test
    void theOldestGoUntilTheStoreFits() throws IOException {
        write("a", lines(0, 30_000));
        output("add", "~/s", "~/a");
        output("delete", "~/s", "--keep-bytes", "300KB");
        output("add", "--keep-bytes", "300KB", "~/t", "~/a");
        for (String name : List.of("s", "t")) {
            String kept = output("cat", "~/" + name);
            assertTrue(!kept.isEmpty() && lines(0, 30_000).endsWith(kept));
            try (Store store = Store.open(folder.resolve(name));
                    Snapshot snapshot = store.snapshot()) {
                assertTrue(snapshot.fileBytes() <= 330_000, "bytes: " + snapshot.fileBytes());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theOldestGoByTimeOrElseByTheAgeOfTheirFiles(boolean timed) throws IOException {
        for (int day = 1; day <= 3; day++) {
            String text = lines(0, 5000).replace("line", "2026-03-0" + day + " 10:00:00");
            Path file = write(day == 3 ? "logs/app.log" : "logs/app.log." + (3 - day), text);
            // Where there are times, they must win over the files' ages.
            Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000L * (timed ? 9 - day : day)));
        }
        String option = timed ? "--time=auto" : "--format=lines";
        output("add", option, "~/s", "~/logs");
        long limit;
        try (Store store = Store.open(folder.resolve("s"));
                Snapshot snapshot = store.snapshot()) {
            limit = snapshot.fileBytes() / 2;
        }
        output("delete", "~/s", "--keep-bytes", "" + limit);
        output("add", option, "--keep-bytes", "" + limit, "~/t", "~/logs");
        for (String store : List.of("~/s", "~/t")) {
            assertEquals("5000\n", output("search", "-c", "2026-03-03", store));
            assertEquals("0\n", run("search", "-c", "2026-03-01", store).out());
        }
    }

    @Test
    void aStoreRemembersItsPathsAndOptions() throws IOException {
        write("logs/app.log", "2026-03-01 10:00:00 a\n");
        output("add", "--time", "auto", "--zone", "+02:00", "--exclude", "*.tmp", "~/s", "~/logs");
        write("logs/a.tmp", "2026-03-01 11:00:00 skipped\n");
        write("logs/b.log", "2026-03-01 11:00:00 b\n");
        output("add", "--update", "~/s", "~/logs");
        write("logs/c.log", "2026-03-01 12:00:00 c\n");
        output("add", "--mirror", "~/s");
        assertEquals(
                "2026-03-01 11:00:00 b\n2026-03-01 12:00:00 c\n",
                output("search", "-h", "--since", "2026-03-01T09:00Z", "--until", "2026-03-01T10:01Z", "2026", "~/s"));
        assertError("give an INPUT", "add", "~/s");
        assertError("store", "add", "--update", "~/none");
        run(new ByteArrayInputStream("piped".getBytes(UTF_8)), false, "add", "~/t", "-");
        assertError("remembers no path", "add", "--update", "~/t");
    }

    @Test
    void aBackupKnowsItsFiles() throws IOException {
        write("a", "one\n");
        output("add", "~/s", "~/a");
        output("backup", "~/s", "~/copy");
        write("a", "one\ntwo\n");
        output("add", "--update", "~/s", "~/a");
        output("backup", "~/s", "~/copy");
        output("add", "--update", "~/copy", "~/a");
        assertEquals("one\ntwo\n", output("cat", "~/copy"));
    }

    @Test
    void onATerminalAddEndsWithOneLine() throws IOException {
        write("a", lines(0, 2000));
        String line =
                run(InputStream.nullInputStream(), true, "add", "~/s", "~/a").err();
        assertTrue(line.matches("added 2,000 records; the input is 32\\.9 KB, and the store [0-9.]+ KB\n"), line);
    }

    @Test
    void aLongRecordIsSearchedWithoutATemporaryFolder() throws Exception {
        write("a", "x".repeat(9 << 20) + "needle");
        ProcessBuilder command = Jvm.command(
                Main.class, "--enable-native-access=ALL-UNNAMED", "-Djava.io.tmpdir=" + folder.resolve("a/none"));
        command.command()
                .addAll(List.of(
                        "search",
                        "-c",
                        "--backend",
                        "scalar",
                        "needle",
                        folder.resolve("a").toString()));
        Process search = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        assertEquals("1\n", search.inputReader().readAllAsString());
        assertEquals(0, search.waitFor());
    }
}
