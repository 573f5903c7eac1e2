package dev.algsig.cas;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.algsig.field.GaloisField;
import dev.algsig.testing.Naive;
import dev.algsig.testing.Samples;
import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FullCasTest {
    private static FullCas encoded(GaloisField field, byte[] plain) {
        return FullCas.of(field, CasCodec.full(field).encode(plain));
    }

    @Property(tries = 200, seed = "1")
    void readsAnySubstringWithoutDecoding(@ForAll long seed, @ForAll boolean wide) {
        SplittableRandom random = new SplittableRandom(seed);
        GaloisField field = wide ? GaloisField.latin1Digrams() : GaloisField.of(8);
        int size = field.bits() / 8;
        byte[] plain = Samples.text(random, field.bits(), 700);
        int offset = Samples.skewed(random, 700);
        int length = random.nextInt(701 - offset);
        FullCas record = encoded(field, plain);

        assertEquals(
                Naive.signature(plain, field.bits(), field.alpha(), offset, length), record.signature(offset, length));
        byte[] substring = new byte[length * size];
        record.substring(offset, MemorySegment.ofArray(substring));
        assertArrayEquals(
                CasCodec.full(field).encode(Arrays.copyOfRange(plain, offset * size, (offset + length) * size)),
                substring);
    }

    @ParameterizedTest
    @CsvSource({
        "prefix, pre, 3, true",
        "prefix, prefix, 6, true",
        "pre, prefix, 3, false",
        "prefix, prune, 2, false",
        "a, '', 0, true"
    })
    void comparesPrefixes(String record, String other, long common, boolean startsWith) {
        for (GaloisField field : List.of(GaloisField.of(8), GaloisField.of(16))) {
            Charset charset = field.bits() == 8 ? UTF_8 : UTF_16LE;
            FullCas a = encoded(field, record.getBytes(charset));
            FullCas b = encoded(field, other.getBytes(charset));
            assertEquals(common, a.commonPrefixLength(b));
            assertEquals(startsWith, a.startsWith(b));
        }
    }

    @Test
    void aCollisionIsNoPrefix() {
        FullCas a = encoded(GaloisField.of(8), new byte[] {2, 0, 9});
        FullCas b = encoded(GaloisField.of(8), new byte[] {0, 1});
        assertEquals(a.signature(0, 2), b.signature(0, 2));
        assertFalse(a.startsWith(b));
    }

    @Test
    void theDnaAlphabetGivesEvery4GramItsOwnSignature() {
        Set<Integer> ascii = new HashSet<>();
        Set<Integer> mapped = new HashSet<>();
        for (int code = 0; code < 256; code++) {
            byte[] gram = new byte[4];
            for (int k = 0; k < 4; k++) {
                gram[k] = (byte) "ACGT".charAt(code >> (2 * k) & 3);
            }
            ascii.add(encoded(GaloisField.of(8), gram).signature(0, 4));
            mapped.add(encoded(GaloisField.of(8), DnaAlphabet.toSymbols(gram)).signature(0, 4));
            assertArrayEquals(gram, DnaAlphabet.toBases(DnaAlphabet.toSymbols(gram)));
        }
        assertEquals(140, ascii.size());
        assertEquals(256, mapped.size());
        assertRefused("0x4e at offset 1", () -> DnaAlphabet.toSymbols("AN".getBytes(UTF_8)));
    }

    @Test
    void theLatin1FieldGivesEveryDigramItsOwnSignature() {
        long distinct = IntStream.range(0, 1 << 16)
                .map(code -> encoded(GaloisField.latin1Digrams(), new byte[] {(byte) code, 0, (byte) (code >> 8), 0})
                        .signature(0, 2))
                .distinct()
                .count();
        assertEquals(1 << 16, distinct);
    }
}
