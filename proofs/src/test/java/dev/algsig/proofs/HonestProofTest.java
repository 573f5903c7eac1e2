package dev.algsig.proofs;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Execution;
import dev.algsig.match.ByteMatcher;
import dev.algsig.match.Match;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HonestProofTest extends ProofFixture {
    private String result(Alphabet alphabet, List<String> patterns, String text) throws Exception {
        return VERIFIER.verify(utf8(text), prove(sign(alphabet, patterns), utf8(text)))
                .toString();
    }

    private static List<PatternCount> plainMatches(List<byte[]> patterns, byte[] text) {
        Map<byte[], Long> counts = new TreeMap<>(Arrays::compareUnsigned);
        for (Match match : ByteMatcher.of(patterns).search(text)) {
            counts.merge(patterns.get(match.pattern()), 1L, Long::sum);
        }
        return counts.entrySet().stream()
                .map(entry -> new PatternCount(entry.getKey(), entry.getValue()))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void provesThePapersExample(Alphabet alphabet) throws Exception {
        assertEquals("[adv=1, d=1, re=1, read=1]", result(alphabet, PAPER, "breadv"));
    }

    @ParameterizedTest
    @EnumSource
    void provesThatNothingMatches(Alphabet alphabet) throws Exception {
        assertEquals("[]", result(alphabet, PAPER, "a rabbit"));
        assertEquals("[]", result(alphabet, PAPER, ""));
        assertEquals("[]", result(alphabet, List.of(), "breadv"));
    }

    @ParameterizedTest
    @EnumSource
    void provesTheEndsOfTheAlphabetAndCountsEqualPatternsOnce(Alphabet alphabet) throws Exception {
        String last = Character.toString(Character.MAX_CODE_POINT);
        assertEquals("[\0=2, " + last + "=1]", result(alphabet, List.of(last, "\0", last), "\0" + last + "\0"));
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithThePlainMatcher(Alphabet alphabet) throws Exception {
        SplittableRandom random = new SplittableRandom(7);
        for (int round = 0; round < 25; round++) {
            int letters = random.nextInt(1, 7);
            IntFunction<String> word = length -> random.ints(length, 0, letters)
                    .mapToObj(List.of("a", "b", "é", "中", "😀", "\0")::get)
                    .collect(Collectors.joining());
            List<byte[]> patterns = utf8(random.ints(random.nextInt(1, 40), 1, 7)
                    .mapToObj(word)
                    .distinct()
                    .toList());
            byte[] text = utf8(word.apply(random.nextInt(200)));
            assertEquals(
                    plainMatches(patterns, text),
                    VERIFIER.verify(text, prove(sign(KEY, LABEL, alphabet, patterns), text)));
        }
    }

    /** 256 leaves of one count make many full trees under few powers, and one deep tree under many. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 300})
    void provesMoreMatchesThanTheKeyHasPowers(int powers) throws Exception {
        SecretKey key = SecretKey.generate(powers, Execution.defaults());
        List<byte[]> patterns =
                IntStream.range(0, 256).mapToObj(b -> new byte[] {(byte) b}).toList();
        byte[] text = new byte[1024];
        for (int i = 0; i < text.length; i++) {
            text[i] = (byte) i;
        }
        byte[] proof = prove(sign(key, LABEL, Alphabet.BYTES, patterns), text);
        assertEquals(
                plainMatches(patterns, text),
                Verifier.of(key.publicKey(), LABEL).verify(text, proof));
    }

    @Test
    void provesManyPatternsThatShareASuffix() throws Exception {
        List<String> patterns = IntStream.rangeClosed(0, LeafBuilder.TABLE_FROM)
                .mapToObj(i -> i == 0 ? "ing" : Character.toString(0x100 + i) + "ing")
                .toList();
        byte[] text = utf8(String.join(" ", patterns));
        assertEquals(
                plainMatches(utf8(patterns), text), VERIFIER.verify(text, prove(sign(Alphabet.BYTES, patterns), text)));
    }

    @Test
    void provesTheLongestTextAndRefusesOneByteMore() throws Exception {
        Path dictionary = sign(Alphabet.BYTES, List.of("a", "aa", "aab"));
        byte[] text = utf8("a".repeat(1 << 20));
        byte[] proof = prove(dictionary, text);
        assertEquals("[a=1048576, aa=1048575]", VERIFIER.verify(text, proof).toString());
        assertRefused("1 MiB", () -> prove(dictionary, new byte[text.length + 1]));
        assertRefused("1 MiB", () -> VERIFIER.verify(new byte[text.length + 1], proof));
    }

    @Test
    void aUnicodeProofDoesNotGrowWithTheDictionary() throws Exception {
        List<String> many =
                IntStream.range(0x4E00, 0x4F00).mapToObj(Character::toString).toList();
        byte[] text = utf8(many.getFirst());
        assertEquals(
                prove(sign(Alphabet.UNICODE, many.subList(0, 1)), text).length,
                prove(sign(Alphabet.UNICODE, many), text).length);
    }

    @Test
    void theProofDoesNotDependOnThreads() throws Exception {
        Path file = sign(Alphabet.BYTES, PAPER);
        try (SignedDictionary one = SignedDictionary.open(
                        file, Execution.builder().threads(1).build());
                SignedDictionary four = SignedDictionary.open(
                        file, Execution.builder().threads(4).build())) {
            assertArrayEquals(one.prove(utf8("breadv rec")), four.prove(utf8("breadv rec")));
        }
    }

    @Test
    void refusesBadInput() throws Exception {
        List<String> nested = IntStream.rangeClosed(1, 9).mapToObj("a"::repeat).toList();
        assertRefused("only 8 powers", () -> sign(Alphabet.BYTES, nested));
        assertRefused("empty", () -> sign(Alphabet.BYTES, List.of("")));
        assertRefused("pattern 1 is not UTF-8", () -> sign(KEY, LABEL, Alphabet.UNICODE, List.of(new byte[] {-1})));
        assertRefused("not UTF-8", () -> prove(sign(Alphabet.UNICODE, PAPER), new byte[] {-1}));
        assertRefused("label is empty", () -> Verifier.of(KEY.publicKey(), ""));
        assertRefused("not text", () -> Verifier.of(KEY.publicKey(), "\uD800"));
        assertRefused("from 1 to 65536", () -> SecretKey.generate(0, Execution.defaults()));
    }
}
