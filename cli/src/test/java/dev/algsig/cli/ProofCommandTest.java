package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProofCommandTest extends CommandTest {
    @BeforeEach
    void makeKeys() {
        assertEquals("", output("proof", "keygen", "--powers", "4", "~/keys"));
    }

    private void setUp(String patterns, String alphabet) throws IOException {
        write("patterns", patterns);
        assertEquals(
                "",
                output(
                        "proof",
                        "setup",
                        "--key",
                        "~/keys/secret.key",
                        "--label",
                        "v1",
                        "--alphabet",
                        alphabet,
                        "~/patterns",
                        "~/dictionary"));
    }

    private void prove(String text) throws IOException {
        write("text", text);
        assertEquals("", output("proof", "prove", "--threads", "2", "~/dictionary", "~/text", "~/proof"));
    }

    private Result verify(String label) {
        return run("proof", "verify", "--key", "~/keys/public.key", "--label", label, "~/text", "~/proof");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes", "unicode"})
    void printsTheCountsOfAProofThatHolds(String alphabet) throws IOException {
        setUp("\uFEFF>adv\r\nd\r\n\r\n \t\nre\nread\nrec\nre\n中文", alphabet);
        prove(">adv bread\n中文 \t");
        assertEquals(new Result(0, "1\t>adv\n2\td\n1\tre\n1\tread\n1\t中文\n", ""), verify("v1"));
        prove("nothing");
        assertEquals(new Result(0, "", ""), verify("v1"));
    }

    @Test
    void aRejectedProofPrintsOnlyItsReason() throws IOException {
        setUp("re\n", "bytes");
        prove("bread");
        String rejected = "algsig: ~/proof: the proof is rejected: ";
        assertEquals(
                new Result(1, "", rejected + "its states were not signed with this key and label\n"), verify("v2"));
        write("text", "bred");
        assertEquals(new Result(1, "", rejected + "it is for another text\n"), verify("v1"));
        write("proof", "");
        assertEquals(new Result(1, "", rejected + "it is cut short\n"), verify("v1"));
    }

    @Test
    void readsSequencesWhenAskedAndFromStandardInput() throws IOException {
        setUp("CCGG\nTTAA\n", "bytes");
        byte[] fasta = Files.readAllBytes(write("text", ">s\nAACC\nGGTT\n>t\nAA\n"));
        output("proof", "prove", "--format", "fasta", "~/dictionary", "~/text", "~/proof");
        assertEquals(
                new Result(0, "1\tCCGG\n", ""),
                run(
                        new ByteArrayInputStream(fasta),
                        false,
                        "proof",
                        "verify",
                        "--format",
                        "fasta",
                        "--key",
                        "~/keys/public.key",
                        "--label",
                        "v1",
                        "-",
                        "~/proof"));
    }

    @Test
    void errorsNameTheirCauseAndChangeNothing() throws IOException {
        setUp("re\n", "unicode");
        prove("bread");
        String secret = "~/keys/secret.key";
        write("long", "a".repeat((1 << 20) + 1));
        write("nested", "a\naa\naaa\naaaa\naaaaa\n");
        assertError("one of keygen", "proof");
        assertError("algsig proof prove --help", "proof", "prove");
        assertError("never overwritten", "proof", "keygen", "~/keys");
        assertError("from 1 to 65536", "proof", "keygen", "--powers", "0", "~/other");
        assertError(
                "not a secret key",
                "proof",
                "setup",
                "--key",
                "~/keys/public.key",
                "--label",
                "v",
                "~/patterns",
                "~/dictionary");
        assertError("an input too", "proof", "setup", "--key", secret, "--label", "v", "~/patterns", secret);
        assertError("label is empty", "proof", "setup", "--key", secret, "--label", "", "~/patterns", "~/dictionary");
        assertError("only 4 powers", "proof", "setup", "--key", secret, "--label", "v", "~/nested", "~/dictionary");
        assertError("an input too", "proof", "prove", "~/dictionary", "~/text", "~/dictionary");
        assertError("~/long: the text is too long", "proof", "prove", "~/dictionary", "~/long", "~/proof");
        assertError("~/text: it is not a signed dictionary", "proof", "prove", "~/text", "~/text", "~/proof");
        assertError(
                "~/missing: no such file",
                "proof",
                "verify",
                "--key",
                "~/keys/public.key",
                "--label",
                "v1",
                "~/text",
                "~/missing");
    }

    @Test
    void aSecretKeyIsNeverReadAsPatternsOrText() throws IOException {
        setUp("re\n", "bytes");
        prove("bread");
        String secret = "~/keys/secret.key";
        String refusal = secret + ": it is a secret key";
        assertError(refusal, "proof", "setup", "--key", secret, "--label", "x", secret, "~/out");
        for (String format : List.of("files", "lines", "auto")) {
            assertError(refusal, "proof", "prove", "--format", format, "~/dictionary", secret, "~/out");
        }
        assertError(secret, "proof", "prove", "--format", "fasta", "~/dictionary", secret, "~/out");
        assertError(refusal, "proof", "verify", "--key", "~/keys/public.key", "--label", "v1", secret, "~/proof");

        ByteArrayInputStream stdin = new ByteArrayInputStream(Files.readAllBytes(folder.resolve("keys/secret.key")));
        Result piped = run(stdin, false, "proof", "setup", "--key", secret, "--label", "x", "-", "~/out");
        assertTrue(piped.status() == 2 && piped.err().contains("(standard input): it is a secret key"), piped.err());
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void theMagicMayOccurAfterTheStartOfAFile() throws IOException {
        setUp("re\nALGSIGSK\n", "bytes");
        prove(">protein\nALGSIGSK\n");
        assertEquals(new Result(0, "1\tALGSIGSK\n", ""), verify("v1"));
        assertEquals("", output("proof", "prove", "--format", "fasta", "~/dictionary", "~/text", "~/proof"));
    }

    @Test
    void noKeyIsReplacedByADictionaryOrAProof() throws IOException {
        setUp("re\n", "bytes");
        prove("bread");
        output("proof", "keygen", "--powers", "1", "~/other");
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("other/secret.key"));
        for (String key : List.of("~/keys/public.key", "~/other/secret.key", "~/link")) {
            String refusal = key + ": it is a key";
            assertError(refusal, "proof", "setup", "--key", "~/keys/secret.key", "--label", "x", "~/patterns", key);
            assertError(refusal, "proof", "prove", "~/dictionary", "~/text", key);
        }
    }

    @Test
    void aUnicodeDictionaryRefusesOtherBytes() throws IOException {
        setUp("re\n", "unicode");
        write("latin", new byte[] {'a', '\n', 'c', 'a', 'f', (byte) 0xE9});
        Result signing = run(
                "proof",
                "setup",
                "--key",
                "~/keys/secret.key",
                "--label",
                "v",
                "--alphabet",
                "unicode",
                "~/latin",
                "~/other");
        assertTrue(
                signing.status() == 2 && signing.err().contains("~/latin:2: the pattern is not UTF-8"), signing.err());
        Result proving = run("proof", "prove", "~/dictionary", "~/latin", "~/proof");
        assertTrue(proving.status() == 2 && proving.err().contains("~/latin: the text is not UTF-8"), proving.err());
    }

    @Test
    void patternsMayBeInALegacyEncoding() throws IOException {
        write("latin", new byte[] {'f', (byte) 0xE9});
        output("proof setup --key ~/keys/secret.key --label v1 --encoding cp1252 ~/latin ~/dictionary".split(" ", -1));
        prove("café");
        assertEquals(new Result(0, "1\tfé\n", ""), verify("v1"));
    }

    @Test
    void noEncodingDisguisesAPipedSecretKey() throws IOException {
        setUp("re\n", "bytes");
        byte[] secret = Files.readAllBytes(folder.resolve("keys/secret.key"));
        for (String step : List.of("setup --key ~/keys/secret.key --label x", "prove ~/dictionary")) {
            String command = "proof " + step + " --encoding ibm037 - ~/out";
            Result piped = run(new ByteArrayInputStream(secret), false, command.split(" ", -1));
            assertTrue(piped.status() == 2 && piped.err().contains("it is a secret key"), piped.err());
        }
    }

    @Test
    void helpListsTheSteps() {
        assertTrue(output("proof", "--help").contains("keygen"));
        assertTrue(output("proof", "setup", "--help").contains("--alphabet"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\377\376", "\376\377", "\377\376\0\0", "\37\213", "a\0b\0c\0\n\0", "\357\273\277"})
    void noContentHidesItsBytesFromAProof(String start) throws IOException {
        setUp("evil.example\n", "bytes");
        write("text", (start + "evil.example").getBytes(ISO_8859_1));
        assertEquals(
                0, run("proof", "prove", "~/dictionary", "~/text", "~/proof").status());
        assertEquals("1\tevil.example\n", verify("v1").out());
    }

    @Test
    void onlyTheNameAndTheOptionsChooseWhatIsProved() throws IOException {
        setUp("evil\n", "bytes");
        write("text", "\uFEFFevil".getBytes(UTF_16LE));
        assertTrue(
                run("proof", "prove", "~/dictionary", "~/text", "~/proof").err().contains("seems to be UTF-16"));
        output("proof", "prove", "--encoding", "utf-16", "~/dictionary", "~/text", "~/proof");
        assertEquals(
                "1\tevil\n",
                output(
                        "proof",
                        "verify",
                        "--encoding",
                        "utf-16",
                        "--key",
                        "~/keys/public.key",
                        "--label",
                        "v1",
                        "~/text",
                        "~/proof"));

        write("text", ">evil\nACGT\n");
        output("proof", "prove", "--format", "auto", "~/dictionary", "~/text", "~/proof");
        assertEquals(
                "1\tevil\n",
                output(
                        "proof",
                        "verify",
                        "--format",
                        "auto",
                        "--key",
                        "~/keys/public.key",
                        "--label",
                        "v1",
                        "~/text",
                        "~/proof"));

        Path packed = folder.resolve("text.gz");
        try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(packed))) {
            gzip.write("evil".getBytes(UTF_8));
        }
        output("proof", "prove", "~/dictionary", "~/text.gz", "~/proof");
        assertEquals(
                "1\tevil\n",
                output("proof", "verify", "--key", "~/keys/public.key", "--label", "v1", "~/text.gz", "~/proof"));
        Files.writeString(packed, "more evil", StandardOpenOption.APPEND);
        assertError("other bytes follow", "proof", "prove", "~/dictionary", "~/text.gz", "~/proof");
    }
}
