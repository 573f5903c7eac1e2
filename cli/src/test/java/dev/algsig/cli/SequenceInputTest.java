package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceInputTest extends InputTest {
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", " \n"})
    void matchesSpanLinesButNotRecords(String end) throws IOException {
        for (String file : List.of(
                ">s desc\nAACC\nGGTT\n>t\nAA\n",
                "@s desc\nAACCGGTT\n+\n@IIIIII+\n@t\nAA\n+t\n+@\n\n",
                "@s\nAACC\nGGTT\n+\nIIII\n@III\n@empty\n\n+\n\n@t\nAA\n+\nII")) {
            assertMatches("0:2..6", "CCGG", file.replace("\n", end));
            assertMatches("", "TTAA", file.replace("\n", end));
        }
    }

    @Test
    void caseIsIgnoredAndKept() throws IOException {
        assertMatches("0:2..6", "GACA", ">s\nTTgacaTT");
        output("add", "~/s", "~/in");
        assertEquals("TTgacaTT\n", output("cat", "~/s"));
    }

    @Test
    void readsGiveBedOnBothStrands() throws IOException {
        write("a.fq", "@s\nAAGGTCCCCC\n+\nIIIIIIIIII\n");
        assertFinds("s\t2\t6\tGACC\t0\t-\n", "~/a.fq", "--both-strands", "GACC");
    }

    @Test
    void aNameCannotBreakABedLine() throws IOException {
        write("a.fa", ">a\033b\nAC\n>\nAC\n\uFEFF>joined\nAC\n");
        assertFinds("a\\x1bb\t0\t2\tAC\t0\t+\n~/a.fa:3\t0\t2\tAC\t0\t+\njoined\t0\t2\tAC\t0\t+\n", "~/a.fa", "AC");
    }

    @Test
    void malformedRecordsNameTheirLine() throws IOException {
        String read = "@r\nAC\n+\nII\n";
        for (String cut :
                List.of("@", "@r\nAC", "@r\nAC\n+", "@r\nAC\n+\nI\n", "@r\nAC\n" + read, "@r\nAC\n+\nIII\n")) {
            assertMalformed(":5: the FASTQ record is cut off", "a", read + cut);
        }
        assertMalformed(":5: a FASTQ record must start with '@'", "a", read + "AC\n");
        assertMalformed(":2: there is a '>' inside a sequence", "a.fa", ">s\nAC>t\nGT\n");
        assertMalformed(":1: the record's name is too long", "a.fa", ">" + "n".repeat(1_100_000));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ">>> import os\n>>> os.name\nNT\n",
                ">>> import os\n...\n",
                "> import(x)\nTRUE\n",
                "> import it\nThanks\n",
                ">import it\nThanks\n",
                "# Notes\n\n> import it\nOK\n"
            })
    void promptsAndQuotesAreNotFasta(String text) throws IOException {
        write("in", text);
        assertFinds("1\n", "~/in", "-c", "import");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# made by hand\n>s\nAACC\n# more\nGGTT\n",
                ";a\n\n#b\n> s\nAACC\nGGTT\n",
                "# reads\n@s\nAACC\nGGTT\n+\n####\n####\n"
            })
    void commentsMayStandAboveSequences(String text) throws IOException {
        assertMatches("0:2..6", "CCGG", text);
    }

    @Test
    void otherTextAboveFastaGetsAWarning() throws IOException {
        write("in", "Primers\n>s\nAACC\nGGTT\n");
        assertWarns(": it is read as lines, but seems to hold FASTA", "AACC", "~/in");
    }

    @Test
    void aListOfHandlesIsNotFastq() throws IOException {
        assertMatches("1:0..5", "hello", "@ann\nhello\n@bob\n");
    }
}
