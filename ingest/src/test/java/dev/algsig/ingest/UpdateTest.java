package dev.algsig.ingest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateTest extends LogFolder {
    private List<String> records(Search search) throws IOException {
        List<String> records = new ArrayList<>();
        search.forEach(record -> records.add(record.name().replace(logs + "/", "") + "=" + record.text()));
        return records;
    }

    private List<String> stored() throws IOException {
        try (Snapshot snapshot = store.snapshot()) {
            return records(snapshot.find(EVERYTHING));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void eachLineIsStoredOnceThroughRandomRotations(int seed) throws IOException {
        Random random = new Random(seed);
        Path log = logs.resolve("app.log");
        // A log that is named by itself is followed to its rotated name, but only one generation between updates.
        boolean named = seed % 2 == 0;
        StringBuilder all = new StringBuilder();
        String rest = "";
        for (int step = 0, count = 0, generation = 0; step < 40; step++) {
            int more = 2 + random.nextInt(random.nextBoolean() ? 3 : 3000);
            String fresh = lines(count, count + more);
            count += more;
            all.append(fresh);
            int cut = fresh.length() - random.nextInt(2) * random.nextInt(12);
            append("app.log", rest + fresh.substring(0, cut));
            rest = fresh.substring(cut);
            if (named || random.nextBoolean()) {
                update(input(named ? log : logs));
            }
            if (random.nextInt(3) == 0) {
                append("app.log", rest);
                rest = "";
                String rotated = "app.log." + generation++;
                if (random.nextBoolean()) {
                    Files.move(log, logs.resolve(rotated));
                } else {
                    Files.copy(log, logs.resolve(rotated));
                }
                Files.writeString(log, "");
                if (random.nextBoolean()) {
                    update(input(named ? log : logs));
                }
                if (random.nextBoolean()) {
                    compress(rotated);
                }
            }
        }
        append("app.log", rest);
        update(input(named ? log : logs));
        assertEquals(all.toString().lines().sorted().toList(), texts());
        assertEquals(0, update(input(logs)));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.log   |   | UTF-8    | one~two^~~three
            a.log   |   | UTF-8    | one^two^three^
            a.log   |   | UTF-16   | one~two~
            a.fa    |   | UTF-8    | >a~AC~GT~>b~TT~
            a.csv   | a | UTF-8    | a,b~one,1~two,2~three,3
            a.jsonl | a | UTF-8    | {"a":"one"}~{"a":true}~{"a":22}
            """)
    void aFileThatGrowsByCharactersEndsUpAsIfAddedWhole(String name, String field, String encoding, String spelled)
            throws IOException {
        String text = spelled.replace('~', '\n').replace('^', '\r');
        Input.Builder input = field == null ? input(logs) : input(logs).field(field);
        for (int length = name.endsWith(".fa") || name.endsWith(".csv") ? 3 : 0; length <= text.length(); length++) {
            // A header that is cut short would give its sequence another name.
            if (!text.substring(0, length).endsWith(">")) {
                Files.writeString(logs.resolve(name), text.substring(0, length), Charset.forName(encoding));
                update(input);
            }
        }
        assertEquals(records(input.build().find(EVERYTHING)), stored());
    }

    @Test
    void aLongUnfinishedLineIsCompleted() throws IOException {
        String start = "x".repeat(9 << 20);
        append("a", lines(0, 5000) + start);
        update();
        append("a", "y\nz\n");
        assertEquals(1, update());
        assertEquals(List.of("a:5001=" + start + "y", "a:5002=z"), stored().subList(5000, 5002));
    }

    @Test
    void equalFilesAreTwoFiles() throws IOException {
        append("a", "same\n");
        update(input(logs.resolve("a")));
        append("b", "same\n");
        update(input(logs.resolve("b")));
        append("a.1", "same\n");
        update();
        assertEquals(List.of("a:1=same", "b:1=same", "a.1:1=same"), stored());
        Files.move(logs.resolve("b"), logs.resolve("c"));
        append("d", "same\n");
        assertEquals(1, update());
    }

    @Test
    void aCopyThatLacksTheLastStoredLinesAddsNothing() throws IOException {
        append("app.log", lines(0, 500));
        byte[] copied = Files.readAllBytes(logs.resolve("app.log"));
        append("app.log", lines(500, 510));
        update();
        Files.write(logs.resolve("app.log.1"), copied);
        Files.writeString(logs.resolve("app.log"), lines(510, 520));
        assertEquals(10, update());
        compress("app.log.1");
        assertEquals(0, update());
    }

    @Test
    @Timeout(60)
    void followingWaitsForACopyWhoseOriginalIsThenEmptied() throws Exception {
        append("app.log", lines(0, 4000));
        update();
        Files.copy(logs.resolve("app.log"), logs.resolve("app.log.1"));
        append("other", "seen\n");
        FutureTask<Void> following = new FutureTask<>(() -> {
            input(logs).build().follow(writer);
            return null;
        });
        Thread thread = Thread.ofPlatform().start(following);
        try {
            awaitRecords(4001);
            Files.writeString(logs.resolve("app.log"), lines(4000, 4010));
            awaitRecords(4011);
        } finally {
            thread.interrupt();
        }
        assertInstanceOf(
                InterruptedIOException.class,
                assertThrows(ExecutionException.class, following::get).getCause());
        assertEquals((lines(0, 4010) + "seen").lines().sorted().toList(), texts());
    }

    private void awaitRecords(int count) throws Exception {
        while (stored().size() < count) {
            Thread.sleep(50);
        }
    }

    @Test
    void whatWasDeletedDoesNotComeBack() throws IOException {
        append("a", "one\ntw");
        update();
        writer.deleteIds(0, 2);
        append("a", "o\nthree\n");
        compress("a");
        update();
        assertEquals(List.of("a.gz:3=three"), stored());
    }

    @Test
    void aMirrorMendsWhatOtherRunsLeftOfAnUnchangedFile() throws IOException {
        Path log = Files.writeString(logs.resolve("a.log"), "one\ntwo\n");
        Files.setLastModifiedTime(log, FileTime.fromMillis(0));
        input(logs).build().addTo(writer);
        input(logs).build().addTo(writer);
        assertEquals(2, update(input(logs).mirror(true)));
        assertEquals(2, store.countMatches(Query.of("o")));

        Files.move(log, logs.resolve("a.log.1"));
        assertEquals(0, update());
        assertEquals(2, update(input(logs).mirror(true)));
        assertEquals(0, update(input(logs).mirror(true)));
        assertEquals(1, update(input(logs).mirror(true).format(Format.FILES)));
        assertEquals(2, store.countMatches(Query.of("o")));
    }

    @Test
    void aMirrorHoldsWhatTheFilesDo() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "kept\n");
        Input.of(other).addTo(writer);
        for (String name : List.of("changed", "gone", "grown", "renamed", "same")) {
            append(name, name + "\n" + lines(0, 4000));
        }
        Input.Builder mirror = input(logs).mirror(true);
        update(mirror);
        Files.writeString(logs.resolve("changed"), "changed\n" + lines(0, 4000).replace("r 1000", "r 1OOO"));
        Files.delete(logs.resolve("gone"));
        append("grown", "more\n");
        Files.move(logs.resolve("renamed"), logs.resolve("new"));
        assertEquals(2 * 4001 + 1, update(mirror));
        assertEquals(
                records(Input.of(other, logs).find(EVERYTHING)).stream()
                        .sorted()
                        .toList(),
                stored().stream().sorted().toList());
    }

    @Test
    void aMirrorDropsWhatIsExcludedNow() throws IOException {
        for (String name : List.of("a.c", "a.key", "build/a.o")) {
            append(name, name + "\n");
        }
        update(input(logs.resolve("a.key")));
        update(input(logs).mirror(true));
        update(input(logs).mirror(true).exclude("*.key").excludeDir("build"));
        assertEquals(List.of("a.c"), texts());
        update(input(logs).mirror(true));
        assertEquals(List.of("a.c"), texts());
    }

    @Test
    void aMirrorSeesAnEditThatKeepsSizeAndTime() throws Exception {
        Path file = Files.setLastModifiedTime(append("a", "one\n"), FileTime.fromMillis(0));
        // Until a file has been still for two seconds, it is compared whatever its stamp says.
        Thread.sleep(2100);
        update(input(logs).mirror(true));
        Files.setLastModifiedTime(Files.writeString(file, "two\n"), FileTime.fromMillis(0));
        update(input(logs).mirror(true));
        assertEquals(List.of("two"), texts());
    }

    @Test
    void anOldStampIsTrustedAndAPlainAddIsRecorded() throws IOException {
        append("a", "one\n");
        Files.setLastModifiedTime(logs.resolve("a"), FileTime.fromMillis(1_000_000));
        input(logs).build().addTo(writer);
        LongAdder read = new LongAdder();
        assertEquals(0, update(input(logs).onProgress(read::add)));
        assertEquals(0, read.sum());
        assertEquals(List.of(), warnings);
        input(logs).build().addTo(writer);
        assertTrue(warnings.getFirst().contains("--update"));
        Files.delete(logs.resolve("a"));
        update(input(logs).mirror(true));
        assertEquals(List.of(), stored());
    }

    @Test
    void aLineTakesItsTimeFromAnEarlierUpdate() throws IOException {
        Input.Builder input = input(logs).times(true).zone(ZoneOffset.UTC);
        append("a", "2024-01-02 03:04:05 failed\n");
        update(input);
        append("a", "\tat somewhere\n");
        update(input);
        try (Snapshot snapshot = store.snapshot()) {
            assertEquals(
                    Instant.parse("2024-01-02T03:04:05Z"),
                    snapshot.get(1).orElseThrow().time().orElseThrow());
        }
    }

    @Test
    void aFileThatFailsIsStoredOnceWhenItIsMended() throws IOException {
        append("a", lines(0, 50_000));
        compress("a");
        byte[] whole = Files.readAllBytes(logs.resolve("a.gz"));
        Files.write(logs.resolve("a.gz"), Arrays.copyOf(whole, whole.length / 2));
        List<IOException> failures = new ArrayList<>();
        assertTrue(input(logs).onFailure(failures::add).build().addTo(writer) > 0);
        assertEquals(0, update(input(logs).onFailure(failures::add)));
        assertEquals(2, failures.size());
        Files.write(logs.resolve("a.gz"), whole);
        update();
        assertEquals(50_000, stored().size());
    }

    @Test
    void recordsFromBeforeTheLedgerAreRefusedOrMirrored() throws IOException {
        append("a", "one\ntwo\n");
        writer.add(logs + "/a:1", "one");
        writer.commit();
        assertTrue(assertThrows(IOException.class, this::update).getMessage().contains("--mirror"));
        update(input(logs).mirror(true));
        assertEquals(List.of("a:1=one", "a:2=two"), stored());
        assertEquals(0, update());
    }

    @Test
    void anotherProgramsCommitDataIsKept() throws IOException {
        append("a", "one\n");
        writer.setCommitData(new byte[] {1});
        assertEquals(1, input(logs).build().addTo(writer));
        assertTrue(assertThrows(IOException.class, this::update).getMessage().contains("commit data"));
        assertArrayEquals(new byte[] {1}, writer.commitData());
    }

    @Test
    void otherFieldsAreRefused() throws IOException {
        append("a.csv", "a,b\n1,2\n");
        update(input(logs).field("a"));
        append("a.csv", "3,4\n");
        assertTrue(assertThrows(IOException.class, () -> update(input(logs).field("b")))
                .getMessage()
                .contains("--field"));
    }

    /** The sample was written from these files, with {@code lines(0, 5000) + "unfini"} and {@code ">s\nAC"}, in a folder that is gone. */
    @Test
    void theSampleOfVersion1IsStillUnderstood() throws IOException {
        byte[] sample;
        try (InputStream in = UpdateTest.class.getResourceAsStream("/format-1/ledger.bin")) {
            sample = in.readAllBytes();
        }
        for (int id = 0; id < 5002; id++) {
            writer.add("old", "");
        }
        writer.setCommitData(sample);
        append("x.log", lines(0, 5000) + "unfinished\nnext\n");
        append("y.fa", ">s\nACGT\n");
        assertEquals(1, update());
        assertEquals(List.of("old=unfinished", "old=ACGT", "x.log:5002=next"), stored().subList(5000, 5003));

        writer.setCommitData(Arrays.copyOf(sample, sample.length - 1));
        assertTrue(assertThrows(IOException.class, this::update).getMessage().contains("damaged"));
        sample["algsig-files".length()] = 3;
        writer.setCommitData(sample);
        assertTrue(assertThrows(IOException.class, this::update).getMessage().contains("version 3"));
    }
}
