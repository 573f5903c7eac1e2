package dev.algsig.cli;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ApproximateCommandTest extends CommandTest {
    @BeforeEach
    void writeSequences() throws IOException {
        write("a.fa", ">one\nCCGATTACACC\n>two\nccgatgacacc\n>three\nCCGATACACC\n>four\nGGTGTAATCGG\n");
    }

    @Test
    void theDistanceIsTheScoreOfBed() throws IOException {
        String close = "one\t2\t9\tGATTACA\t0\t+\ntwo\t2\t9\tGATTACA\t1\t+\n";
        assertFinds(close, "~/a.fa", "--mismatches", "1", "GATTACA");
        assertFinds(close + "three\t2\t8\tGATTACA\t1\t+\n", "~/a.fa", "--edits", "1", "GATTACA");
    }

    @Test
    void codesMatchTheirBasesOnBothStrands() throws IOException {
        assertFinds(
                "one\t2\t9\tGAUKACA\t0\t+\ntwo\t2\t9\tGAUKACA\t0\t+\nfour\t2\t9\tGAUKACA\t0\t-\n",
                "~/a.fa",
                "--iupac",
                "--both-strands",
                "GAUKACA");
    }

    @Test
    void jsonHasTheDistanceOnlyWhenErrorsAreAllowed() throws IOException {
        write("a", "connection refsued\n");
        String match = "{\"id\":0,\"name\":\"~/a:1\",\"start\":11,\"end\":18,\"pattern\":";
        assertFinds(match + "\"refused\",\"distance\":2}\n", "~/a", "--json", "--mismatches", "2", "refused");
        assertFinds(match + "\"refsued\"}\n", "~/a", "--json", "refsued");
    }

    @Test
    void aSearchThatMakesNoSenseIsOneLine() throws IOException {
        assertError("fewer", "search", "--mismatches", "4", "ACGT", "~/a.fa");
        assertError("at least 0", "search", "--edits", "-1", "ACGT", "~/a.fa");
        assertError("IUPAC", "search", "--iupac", "ACGX", "~/a.fa");
        assertError("exclude each other", "search", "--edits", "1", "--mismatches", "1", "ACGT", "~/a.fa");
        output("add", "--symbol-bits", "16", "~/wide", "~/a.fa");
        assertError("16-bit", "search", "--edits", "1", "ACGT", "~/wide");
    }
}
