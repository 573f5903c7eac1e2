package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.testing.Jvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SearchOptionsTest extends CommandTest {
    private static final String PETS = "cat and dog\nconcatenate\ndog\n\nbird cat_ cat\n";

    /** Asserts a search's output on a file, and on 8-bit and 16-bit stores of it. */
    private void assertFindsEverywhere(String expected, String file, String... search) throws IOException {
        assertFinds(expected, file, search);
        String store = Files.createTempDirectory(folder, "wide").toString();
        output("add", "--symbol-bits", "16", store, file);
        String[] arguments = Stream.of(List.of("search"), List.of(search), List.of(store))
                .flatMap(List::stream)
                .toArray(String[]::new);
        assertEquals(expected, run(arguments).out());
    }

    @Test
    void patternsComeFromOptionsAndFilesInOrder() throws IOException {
        write("a", PETS + "-v >x\n");
        write("p", "\uFEFF>x\r\ndog\r\n\r\n \t\ncat\nfish");
        assertFindsEverywhere(
                "4\tcat\n1\t>x\n2\tdog\n0\tfish\n1\t-v\n",
                "~/a",
                "--count-per-pattern",
                "-ecat",
                "-f",
                "~/p",
                "-e",
                "-v");
        assertEquals("1\n", output("search", "-f", "~/p", "--format", "files", "-c", "~/a"));
        InputStream stdin = new ByteArrayInputStream("bird\n".getBytes(UTF_8));
        assertEquals(new Result(0, "1\n", ""), run(stdin, false, "search", "-cf", "-", "~/a"));
    }

    @Test
    void anEmptyListMatchesNothing() throws IOException {
        write("a", PETS);
        write("p", "\n");
        assertFindsEverywhere("", "~/a", "-f", "~/p");
        assertFindsEverywhere("", "~/a", "--all", "-f", "~/p");
        assertFindsEverywhere("5\n", "~/a", "-vc", "-f", "~/p");
    }

    @Test
    void aPatternFileMayHoldAnyBytes() throws IOException {
        write("a", "caf\u00E9\ncafe\n".getBytes(ISO_8859_1));
        write("p", "f\u00E9\n".getBytes(ISO_8859_1));
        assertEquals("1\n", run("search", "-c", "-f", "~/p", "~/a").out());
        write("b", "text");
        output("add", "--symbol-bits", "16", "~/wide", "~/b");
        Result result = run("search", "-f", "~/p", "~/wide");
        assertEquals(2, result.status());
        assertTrue(result.err().contains("a pattern is not UTF-8"), result.err());
    }

    @Test
    void wholeWords() throws IOException {
        write("a", PETS + "écat\ncat\u0301\n😀cat—\n𐐀cat\ncat9\n");
        assertFindsEverywhere("~/a:1:cat and dog\n~/a:5:bird cat_ cat\n~/a:8:😀cat—\n", "~/a", "-w", "cat");
        assertFindsEverywhere("3\n", "~/a", "-w", "--count-matches", "cat");
    }

    @Test
    void invertedAllAndLimit() throws IOException {
        write("a", PETS);
        assertFindsEverywhere("~/a:3:dog\n~/a:4:\n", "~/a", "-v", "cat");
        assertFindsEverywhere("~/a:2:concatenate\n", "~/a", "-vwm1", "cat");
        assertFindsEverywhere("{\"id\":3,\"name\":\"~/a:4\"}\n", "~/a", "-v", "--json", "-e", "cat", "-e", "dog");
        assertFindsEverywhere("~/a:1:cat and dog\n", "~/a", "--all", "-e", "dog", "-e", "cat", "-e", "dog");
        assertFindsEverywhere("4\n", "~/a", "--all", "-vc", "-e", "dog", "-e", "cat");
        assertFindsEverywhere("3\n", "~/a", "--all", "--count-matches", "-e", "bird", "-e", "cat");
        assertFindsEverywhere("3\n", "~/a", "-m2", "--count-matches", "-e", "cat", "-e", "dog");
        assertFindsEverywhere("", "~/a", "-m0", "cat");
        assertEquals("4\n", output("search", "-cm4", "cat", "~/a", "~/a", "~/missing"));
    }

    @Test
    void invertedSearchSkipsDeletedRecords() throws IOException {
        write("a", PETS);
        output("add", "~/s", "~/a");
        output("delete", "~/s", "3");
        assertEquals("~/a:3:dog\n", output("search", "-v", "cat", "~/s"));
    }

    @Test
    void aLimitEndsAnInputThatDoesNot() {
        InputStream endless = new InputStream() {
            private int count;

            @Override
            public int read() {
                return count++ % 2 == 0 ? 'y' : '\n';
            }

            @Override
            public int read(byte[] into, int offset, int wanted) {
                into[offset] = (byte) read();
                return 1;
            }
        };
        assertEquals(new Result(0, "3\n", ""), run(endless, false, "search", "-cm3", "y"));
    }

    @Test
    void allHoldsAFloodOfMatchesUntilTheLastPattern() throws IOException {
        write("a", "a".repeat(150_000) + "\n" + "a".repeat(140_000) + "b\nab\n");
        assertFinds("140001\ta\n2\tb\n", "~/a", "--all", "--count-per-pattern", "-e", "a", "-e", "b");
    }

    @Test
    void aWindowCountsCharacters() throws IOException {
        write("a", "xé😀cat😀éx cat\n");
        assertFindsEverywhere("~/a:1:é😀cat😀é\n~/a:1:x cat\n", "~/a", "--window", "2", "cat");
        assertFindsEverywhere("~/a:1:cat\n~/a:1:cat\n", "~/a", "--window", "0", "-i", "CAT");
        write("b", "a\"b\n");
        assertFindsEverywhere(
                "{\"id\":0,\"name\":\"~/b:1\",\"start\":2,\"end\":3,\"pattern\":\"b\",\"text\":\"\\\"b\"}\n",
                "~/b",
                "--json",
                "--window",
                "1",
                "b");
    }

    @Test
    void bothStrands() throws IOException {
        write("s.fa", ">s\nAAGGTCCCCC\n>t\nTgaattcT\n");
        assertFindsEverywhere("s\t2\t6\tGACC\t0\t-\n", "~/s.fa", "--both-strands", "GACC");
        assertFindsEverywhere("t\t1\t7\tGAATTC\t0\t+\nt\t1\t7\tGAATTC\t0\t-\n", "~/s.fa", "--both-strands", "GAATTC");
        assertFindsEverywhere("s\t2\t6\tGACC\t0\t-\tAGGTCC\n", "~/s.fa", "--both-strands", "--window", "1", "GACC");
        assertFindsEverywhere("", "~/s.fa", "--both-strands", "-s", "GAATTC");
        assertFindsEverywhere("1\n", "~/s.fa", "--both-strands", "--all", "-c", "-e", "GACC", "-e", "CCCC");
        write("r.fa", ">r\nGGUUANR\n");
        assertFinds("r\t0\t7\tYNUAACC\t0\t-\n", "~/r.fa", "--both-strands", "YNUAACC");
    }

    @Test
    void ignoringCaseFoldsUnicodeAndKeepsOffsets() throws IOException {
        write("a", "İİ cat\nSTRAẞE Straße\n\u212A\nΟΔΥΣΣΕΥΣ\n");
        assertFinds(
                "{\"id\":0,\"name\":\"~/a:1\",\"start\":5,\"end\":8,\"pattern\":\"CAT\"}\n",
                "~/a",
                "-i",
                "--json",
                "CAT");
        assertFindsEverywhere("~/a:2:STRAẞE\n~/a:2:Straße\n", "~/a", "-iw", "--window", "0", "straße");
        assertFindsEverywhere("~/a:4:ΟΔΥΣΣΕΥΣ\n", "~/a", "-i", "οδυσσευς");
        assertFindsEverywhere("", "~/a", "-i", "-e", "k", "-e", "i");
    }

    @Test
    void refusesWhatMakesNoSense() throws IOException {
        assertError("there is no pattern", "search");
        assertError("-e needs a PATTERN", "search", "-e");
        assertError("the pattern is empty", "search", "-e", "x", "-e", "");
        assertError("~/none: no such file", "search", "-f", "~/none");
        assertError("stdin cannot hold both", "search", "-f", "-");
        assertError("-v selects records", "search", "-v", "--count-matches", "x");
        assertError("--window prints text", "search", "-c", "--window", "1", "x");
        assertError("at least 0", "search", "--window", "-1", "x");
        assertError("at least 0", "search", "-m", "-1", "x");
        assertError("needs nucleotide codes", "search", "--both-strands", "hello");
    }

    @Test
    void refusesASetPastTheLimitsOnASmallHeap() throws Exception {
        write("many", "a\n".repeat(10_000_001));
        write("long", "ok\n" + "a".repeat((16 << 20) + 1));
        for (Map.Entry<String, String> file : Map.of(
                        "many", ":10000001: too many patterns", "long", ":2: the pattern is too long")
                .entrySet()) {
            ProcessBuilder command = Jvm.command(Main.class, "-Xmx96m");
            command.command()
                    .addAll(List.of(
                            "search", "-f", folder.resolve(file.getKey()).toString()));
            Process process = command.start();
            String error = process.errorReader().readAllAsString();
            assertEquals(2, process.waitFor(), error);
            assertTrue(error.contains(file.getValue()), error);
        }
    }

    @Test
    void notLeavesRecordsOut() throws IOException {
        write("a", PETS);
        assertFindsEverywhere("~/a:2:concatenate\n", "~/a", "--not", "dog", "--not", "bird", "cat");
        assertFindsEverywhere("~/a:1:cat and dog\n~/a:3:dog\n", "~/a", "-iw", "--not", "CA", "DOG");
        assertFindsEverywhere("~/a:4:\n", "~/a", "-v", "--not", "dog", "cat");
        assertFindsEverywhere("3\tcat\n", "~/a", "--count-per-pattern", "--not", "dog", "--not", "-v", "cat");
        assertError("the pattern is empty", "search", "--not", "", "x");
    }

    @Test
    void newestGoesBackThroughFilesAndStores() throws IOException {
        write("a", PETS);
        assertFindsEverywhere("~/a:5:bird cat_ cat\n~/a:2:concatenate\n", "~/a", "--newest", "-m2", "cat");
        write("b", "dog b\n");
        write("c", "dog c\n");
        output("add", "~/s", "~/b");
        assertEquals(
                "~/c:1:dog c\n~/b:1:dog b\n~/a:3:dog\n",
                output("search", "--newest", "-m3", "dog", "~/a", "~/s", "~/c"));
        assertEquals(
                "~/a:1:cat and dog\n~/a:3:dog\n~/b:1:dog b\n", output("search", "-m3", "dog", "~/a", "~/s", "~/c"));
    }

    @Test
    void explainPrintsThePlansAndSearchesNothing() throws IOException {
        write("a", PETS);
        output("add", "~/s", "~/a");
        String plan = output("search", "--explain", "--not", "dog", "cat", "~/a", "~/s");
        assertTrue(plan.startsWith("query: (\"cat\" and not \"dog\")\n~/s: "), plan);
        assertTrue(plan.contains("\n1 file: no index") && !plan.contains("concatenate"), plan);
        assertEquals(2, run("search", "--explain", "cat", "~/missing").status());
    }

    @Test
    void bothKindsOfRecordInAStoreAreWatchedForOtherSpellings() throws IOException {
        write("a", "cafe\u0301\n");
        write("r.fa", ">r\nGGUUAA\n");
        output("add", "~/text-first", "~/a", "~/r.fa");
        output("add", "~/bases-first", "~/r.fa", "~/a");
        for (String store : List.of("~/text-first", "~/bases-first")) {
            assertTrue(run("search", "GGTTAA", store).err().contains("spelled as RNA"), store);
            assertTrue(run("search", "caf\u00E9", store).err().contains("(NFD)"), store);
        }
    }
}
