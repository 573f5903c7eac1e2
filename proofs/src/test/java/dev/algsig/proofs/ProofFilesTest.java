package dev.algsig.proofs;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofFilesTest extends ProofFixture {
    private static final byte[] TEXT = utf8("breadv rec d");

    private static void assertFails(Path file, String cause, Executable call) {
        String message = assertThrows(IOException.class, call).getMessage();
        assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
    }

    @Test
    void keysComeBackAndAreNeverOverwritten() throws Exception {
        Path secret = folder.resolve("secret");
        Path published = folder.resolve("public");
        KEY.write(secret);
        KEY.publicKey().write(published);
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)));
        assertThrows(FileAlreadyExistsException.class, () -> KEY.write(published));
        byte[] proof = prove(sign(SecretKey.read(secret), LABEL, Alphabet.BYTES, utf8(PAPER)), TEXT);
        assertEquals(
                5,
                Verifier.of(PublicKey.read(published), LABEL)
                        .verify(TEXT, proof)
                        .size());
    }

    @Test
    void keysTravelAsTheBytesOfTheirFiles() throws Exception {
        KEY.write(folder.resolve("secret"));
        assertArrayEquals(Files.readAllBytes(folder.resolve("secret")), KEY.toBytes());
        assertEquals(KEY.publicKey(), SecretKey.fromBytes(KEY.toBytes()).publicKey());
        byte[] bytes = KEY.publicKey().toBytes();
        assertEquals(KEY.publicKey(), PublicKey.fromBytes(bytes));
        assertRefused("it is a public key, not a secret key", () -> SecretKey.fromBytes(bytes));
        for (int length : new int[] {0, 8, 12, 100, bytes.length - 1, bytes.length + 1}) {
            assertRefused("cannot be read", () -> PublicKey.fromBytes(Arrays.copyOf(bytes, length)));
        }
    }

    @Test
    void aDictionaryIsWrittenWholeOrNotAtAllAndReplacesNothing() throws Exception {
        Path file = folder.resolve("dictionary");
        SignedDictionary.Builder notText =
                SignedDictionary.builder(KEY, LABEL).alphabet(Alphabet.UNICODE).pattern(new byte[] {-1});
        assertRefused("not UTF-8", () -> notText.write(file));
        assertFalse(Files.exists(file));

        byte[] pattern = utf8("é");
        SignedDictionary.Builder builder =
                SignedDictionary.builder(KEY, LABEL).pattern(pattern).pattern("caf");
        pattern[0] = 0;
        builder.write(file);
        assertThrows(FileAlreadyExistsException.class, () -> builder.write(file));
        try (SignedDictionary dictionary = SignedDictionary.open(file)) {
            assertEquals(
                    "[caf=1, é=1]",
                    VERIFIER.verify("café", dictionary.prove("café")).toString());
            assertRefused("lone surrogate", () -> dictionary.prove("\uD800"));
        }
    }

    @Test
    void noSecretReachesTheServerOrTheClient() throws Exception {
        KEY.write(folder.resolve("secret"));
        KEY.publicKey().write(folder.resolve("public"));
        String secret = Files.readString(folder.resolve("secret"), ISO_8859_1);
        for (Path file : List.of(folder.resolve("public"), sign(Alphabet.BYTES, PAPER))) {
            String content = Files.readString(file, ISO_8859_1);
            assertFalse(content.contains(secret.substring(16, 48)) || content.contains(secret.substring(48, 80)));
        }
    }

    @Test
    void wrongDamagedOldAndNewFilesAreToldApart() throws Exception {
        Path file = folder.resolve("key");
        KEY.publicKey().write(file);
        assertFails(file, "it is a public key, not a secret key", () -> SecretKey.read(file));
        assertFails(file, "not a signed dictionary", () -> SignedDictionary.open(file));
        assertFails(folder, "a folder", () -> PublicKey.read(folder));
        byte[] bytes = Files.readAllBytes(file);
        bytes[200] ^= 1;
        assertFails(file, "damaged", () -> PublicKey.read(Files.write(file, bytes)));
        bytes[8] = 2;
        assertFails(file, "too new", () -> PublicKey.read(Files.write(file, bytes)));
        bytes[8] = 0;
        assertFails(file, "too old", () -> PublicKey.read(Files.write(file, bytes)));
        assertFails(file, "not a public key", () -> PublicKey.read(Files.write(file, new byte[0])));
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedDictionaryIsNamedOrElseGivesTheSameProof(Alphabet alphabet) throws Exception {
        Path file = sign(alphabet, PAPER);
        byte[] whole = Files.readAllBytes(file);
        byte[] proof = prove(file, TEXT);
        for (int i = whole.length - 1; i >= 0; i -= 29) {
            byte[] changed = whole.clone();
            changed[i] ^= (byte) (1 << (i % 8));
            try {
                assertArrayEquals(proof, prove(Files.write(file, changed), TEXT));
            } catch (IOException e) {
                assertTrue(e.getMessage().startsWith(file.toString()), e.getMessage());
            }
            Files.write(file, Arrays.copyOf(whole, i));
            assertFails(file, "", () -> SignedDictionary.open(file));
        }
    }

    @Test
    void aClosedDictionaryRefusesToProve() throws Exception {
        SignedDictionary dictionary = SignedDictionary.open(sign(Alphabet.UNICODE, PAPER));
        assertEquals(LABEL, dictionary.label());
        assertEquals(Alphabet.UNICODE, dictionary.alphabet());
        dictionary.close();
        dictionary.close();
        assertThrows(IllegalStateException.class, () -> dictionary.prove(TEXT));
    }

    /** The key guards nothing. Its signing secret must still match its public key, and its other one a known result. */
    @Test
    void aSecretKeyOfVersionOneStillWorks() throws Exception {
        Path file = Path.of("src/test/resources/version-1/test-only-secret.key");
        SecretKey key = SecretKey.read(file);
        assertArrayEquals(Files.readAllBytes(file), key.toBytes());
        assertEquals(
                "ae08c760f82ed7cfc585c0b828a3f0f7d2a7e47b9aa7d774f98a961523d949a69d686607ace852e5155d034d96f6ed9d",
                HexFormat.of().formatHex(Accumulator.of(key, List.of(utf8("a"))).toBytes(), 0, 48));
        byte[] proof = prove(sign(key, LABEL, Alphabet.BYTES, utf8(PAPER)), TEXT);
        assertEquals(5, Verifier.of(key.publicKey(), LABEL).verify(TEXT, proof).size());
    }

    /** The files were made by the first release of the format, from the paper's patterns and a key with two powers. */
    @ParameterizedTest
    @ValueSource(strings = {"bytes", "unicode"})
    void filesOfVersionOneStillWork(String alphabet) throws Exception {
        Path kept = Path.of("src/test/resources/version-1");
        byte[] proof = Files.readAllBytes(kept.resolve(alphabet + ".proof"));
        Verifier verifier = Verifier.of(PublicKey.read(kept.resolve("public.key")), LABEL);
        assertEquals(
                "[adv=1, d=2, re=2, read=1, rec=1]",
                verifier.verify(TEXT, proof).toString());
        assertArrayEquals(proof, prove(kept.resolve(alphabet + ".dictionary"), TEXT));
    }
}
