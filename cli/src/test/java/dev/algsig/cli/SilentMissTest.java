package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary files and patterns give the right result, or a message that names the cause. */
class SilentMissTest extends InputTest {
    /** Asserts no match and one warning, on a file and on a store made from it. */
    private void assertMissIsExplained(String warning, String pattern, String content) throws IOException {
        write("in", content);
        String store = Files.createTempDirectory(folder, "store").toString();
        output("add", store, "~/in");
        for (String target : List.of("~/in", store)) {
            Result result = run("search", pattern, target);
            assertEquals(1, result.status(), result.toString());
            assertTrue(
                    result.err().startsWith("algsig: warning: ") && result.err().contains(warning), result.err());
            assertEquals(1, result.err().lines().count(), result.err());
        }
    }

    @Test
    void aPatternWithNeitherTNorUFindsTheMinusStrandOfRnaAndDna() throws IOException {
        write("in", ">r\nGGAUUUCC\n>d\nGGATTTCC\n");
        assertFinds("r\t3\t8\tGGAAA\t0\t-\nd\t3\t8\tGGAAA\t0\t-\n", "~/in", "--both-strands", "GGAAA");
    }

    @Test
    void basesThatAreSpelledDifferentlyAreWarnedOf() throws IOException {
        assertMissIsExplained("IUPAC codes", "GTGYCAGC", ">s\nAAGTGCCAGCAA\n");
        assertMissIsExplained("T does not match U", "GATT", ">s\nGGAUUUCC\n");
        assertMissIsExplained("U does not match T", "gauu", ">s\nGGATTTCC\n");
        write("protein.fa", ">p\nMKVLAGSTRQEFLLP\n");
        assertFinds("1\n", "~/protein.fa", "-c", "AGSTR");
    }

    @Test
    void otherNormalFormsAreWarnedOfInEveryScriptAndBothDirections() throws IOException {
        for (String composed : List.of("한", "が", "й", "é")) {
            String decomposed = Normalizer.normalize(composed, Normalizer.Form.NFD);
            assertMissIsExplained("(NFD)", composed, decomposed);
            assertMissIsExplained("(NFC)", decomposed, composed);
        }
    }

    @Test
    void aPatternWithALineEndPointsToWholeFiles() throws IOException {
        assertMissIsExplained("--format files", "a\nb", "a\nb\n");
        assertMissIsExplained("--format files", "b\r", "a\r\nb\r\n");
        assertEquals("1\n", output("search", "--format", "files", "-c", "a\r\nb", "~/in"));
    }

    @Test
    void theSequencesOfAFastaFileAreThePatterns() throws IOException {
        write("patterns", ">p\nGATT\nCAA\n");
        write("in", ">t\nGGGCAAGGG\n>u\nGATTCAA\n");
        assertFinds("u\t0\t7\tGATTCAA\t0\t+\n", "~/in", "-f", "~/patterns");
    }

    @ParameterizedTest
    @ValueSource(strings = {">quoted\nword\n", ">quoted\nd\nword\n", ">quoted\nERROR\nword\n"})
    void aListThatStartsLikeFastaStaysAList(String list) throws IOException {
        write("patterns", list);
        write("in", "a >quoted line\nword\n");
        assertFinds("2\n", "~/in", "-c", "-f", "~/patterns");
    }

    @Test
    void aFormatThatIsNotReadOrIsGuessedWronglyIsNamed() throws IOException {
        write("a.gb", "LOCUS       X   20 bp\nORIGIN\n        1 gatcctccat atacaacggt\n//\n");
        assertWarns(": this is GenBank", "gatc", "~/a.gb");
        write("a.embl", "ID   X56734; SV 1; linear; mRNA; STD; PLN; 1859 BP.\n     gatc\n");
        assertWarns(": this is EMBL", "gatc", "~/a.embl");
        write("mail", ">Is it done?\nOK\nSee you at 5, then.\n");
        assertWarns(":3: the file is read as FASTA", "OK", "~/mail");
        write("commented", "made today\n>s\n" + "ACGT".repeat(15) + "\nACGT\n");
        assertWarns(": it is read as lines, but seems to hold FASTA", "ACGT", "~/commented");
    }

    @Test
    void lineEndsThatChangeAfterTheFirstWindowAreWarnedOf() throws IOException {
        write("log", "50%\r".repeat(20_000) + "done\nnext\n");
        assertWarns(":20001: this line ends in LF", "done", "~/log");
    }

    @Test
    void aFolderInWhichNoFileIsReadSaysWhy() throws IOException {
        Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("links")).resolve("a.log"), write("a.log", "hit"));
        for (Result result : List.of(run("search", "hit", "~/links"), run("add", "~/store", "~/links"))) {
            assertTrue(
                    result.err().startsWith("algsig: warning: ~/links: no file was read: inside a folder, links"),
                    result.err());
        }
    }

    @Test
    void withAPatternDashHIsGreps() throws IOException {
        write("in", "no\nhit\n");
        assertFinds("", "~/in", "-h", "zzz");
        assertFinds("hit\n", "~/in", "-h", "hit");
        assertFinds("2:hit\n", "~/in", "-hn", "hit");
        assertEquals(output("search", "--help"), output("search", "-h"));
    }
}
