package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Result;
import dev.algsig.testing.Naive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchCommandTest extends CommandTest {
    @Test
    void printsEachMatchingLineOnce() throws IOException {
        write("a.txt", "one aaa\r\n\ntwo\nlast aa");
        assertFinds("~/a.txt:1:one aaa\n~/a.txt:4:last aa\n", "~/a.txt", "aa");
        assertFinds("2\n", "~/a.txt", "-c", "aa");
        assertFinds("3\n", "~/a.txt", "--count-matches", "aa");
        assertFinds("~/a.txt:3:two\n", "~/a.txt", "-i", "TWO");
        assertFinds("", "~/a.txt", "twolast");
        assertFinds("0\n", "~/a.txt", "-c", "\r");
    }

    @Test
    void jsonEscapesWhatItMust() throws IOException {
        write("q\"\t.txt", "\né \"\\ @x");
        assertFinds(
                "{\"id\":1,\"name\":\"~/q\\\"\\u0009.txt:2\",\"start\":3,\"end\":5,\"pattern\":\"\\\"\\\\\"}\n",
                "~/q\"\t.txt",
                "--json",
                "\"\\");
        assertFinds("1\n", "~/q\"\t.txt", "-c", "@x");
    }

    @Test
    void sequencesGiveBedAndIgnoreCase() throws IOException {
        write("seqs", ">s desc\r\nAAcc\r\n; a comment\r\nGG TT\r\n\r\n>empty\n>t\r\nAA\r\n");
        assertFinds("s\t2\t6\tCCGG\t0\t+\n", "~/seqs", "CCGG");
        assertFinds("", "~/seqs", "-s", "CCGG");
        assertFinds("", "~/seqs", "TTAA");
        assertFinds(
                "{\"id\":0,\"name\":\"s\",\"start\":5,\"end\":7,\"pattern\":\"gt\",\"strand\":\"+\"}\n",
                "~/seqs",
                "--json",
                "gt");
    }

    @Test
    void quotedMailIsNotFasta() throws IOException {
        write("mail", "> did it work\nYes it did\n");
        assertFinds("~/mail:1:> did it work\n", "~/mail", "work");
    }

    @Test
    void foldersComeSortedAndLinksAreNotFollowed() throws IOException {
        write("in/b.txt", "x b");
        write("in/a/c.fa", ">c\nAXA");
        Files.createSymbolicLink(folder.resolve("in/loop"), folder.resolve("in"));
        assertFinds("c\t1\t2\tx\t0\t+\n~/in/b.txt:1:x b\n", "~/in", "x");
    }

    @Test
    void aWholeFileCanBeOneRecord() throws IOException {
        write("a.txt", "one\ntwo");
        assertEquals("~/a.txt:one\ntwo\n", output("search", "--format", "files", "e\nt", "~/a.txt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"scalar", "vector"})
    void agreesWithANaiveSearchOverManyBuffers(String backend) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder();
        long expected = 0;
        for (int line = 0; line < 50_000; line++) {
            byte[] record = new byte[line == 30_000 ? 3_000_000 : random.nextInt(40)];
            for (int i = 0; i < record.length; i++) {
                record[i] = (byte) ('a' + random.nextInt(3));
            }
            expected += Naive.search(record, "abcab".getBytes(UTF_8), 8).size();
            text.append(new String(record, UTF_8)).append(random.nextBoolean() ? "\n" : "\r\n");
        }
        write("big.txt", text.toString());
        assertFinds(expected + "\n", "~/big.txt", "--backend", backend, "--count-matches", "abcab");
    }

    @Test
    void aMatchIsPrintedBeforeASlowPipeEnds() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> printedAtEachRead = new ArrayList<>();
        Iterator<String> arrivals = List.of("a hit\nhalf a h", "it\n").iterator();
        InputStream pipe = new InputStream() {
            @Override
            public int read(byte[] target, int offset, int wanted) {
                printedAtEachRead.add(out.toString(UTF_8));
                return arrivals.hasNext()
                        ? new ByteArrayInputStream(arrivals.next().getBytes(UTF_8)).read(target, offset, wanted)
                        : -1;
            }

            @Override
            public int read() {
                throw new UnsupportedOperationException();
            }
        };
        assertEquals(0, Main.run(new Console(pipe, new Output(out, false), System.err), "search", "hit"));
        assertEquals("(standard input):1:a hit\n", printedAtEachRead.get(1));
        assertEquals("(standard input):1:a hit\n(standard input):2:half a hit\n", out.toString(UTF_8));
    }

    @Test
    void aTerminalGetsControlCharactersEscaped() {
        InputStream in = new ByteArrayInputStream("x\u001b[2J\u009b§\t.".getBytes(UTF_8));
        assertEquals(
                "(standard input):1:x\\x1b[2J\\x9b§\t.\n",
                run(in, true, "search", "x").out());
    }

    @Test
    void statsTellThePlan() throws IOException {
        write("a.txt", "the quick brown fox jumps over the lazy dog");
        output("add", "~/store", "~/a.txt");
        String stats =
                "plan=%s backend=vector algorithm=\\w+ entries=\\d+ candidates=\\d+ matches=1 search_ms=[\\d.]+ blocks=\\d+\n";
        String indexed = run("search", "--stats", "--backend", "vector", "brown fox jumps over", "~/store")
                .err();
        String scanned = run(
                        "search", "--stats", "--backend", "vector", "--no-index", "brown fox jumps over", "~/store")
                .err();
        assertTrue(indexed.matches(stats.formatted("index")), indexed);
        assertTrue(scanned.matches(stats.formatted("scan")), scanned);
    }

    @Test
    void aFailedTargetDoesNotHideTheOthers() throws IOException {
        write("a.txt", "x");
        assertEquals(
                new Result(2, "~/a.txt:1:x\n", "algsig: ~/absent: no such file or folder\n"),
                run("search", "x", "~/absent", "~/a.txt"));
    }

    @Test
    void refusesBadArguments() throws IOException {
        assertError("the pattern is empty", "search", "", "-");
        assertError("exclude each other", "search", "-c", "--json", "x");
        assertError("there is no backend 'cuda'", "search", "--backend", "cuda", "x");
        assertError("at least 1", "search", "--threads", "0", "x");
        assertError("Unknown option", "search", "x", "--frobnicate");
        assertError("name a command, one of add, search");
    }
}
