package dev.algsig.proofs;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Execution;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccumulatorTest {
    private static final SecretKey KEY = SecretKey.generate(200, Execution.defaults());
    private static final PublicKey PUBLIC = KEY.publicKey();

    private static List<byte[]> letters(String letters) {
        return letters.chars().mapToObj(letter -> new byte[] {(byte) letter}).toList();
    }

    private static Accumulator of(String letters) {
        return Accumulator.of(KEY, letters(letters));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 63, 64, 65, 131, 200})
    void isTheSameWithAndWithoutTheSecret(int size) {
        List<byte[]> elements = new SplittableRandom(size)
                .ints(size, 0, 150)
                .mapToObj(i -> new byte[i])
                .toList();
        assertArrayEquals(
                Accumulator.of(KEY, elements).toBytes(),
                Accumulator.of(PUBLIC, elements).toBytes());
    }

    @Test
    void onlyTheSecretAccumulatesMoreThanThePowers() {
        assertRefused("limit of this public key is 200", () -> Accumulator.of(PUBLIC, letters("a".repeat(201))));
        assertEquals(of("a".repeat(200)).add(KEY, new byte[] {'a'}), of("a".repeat(201)));
    }

    @Test
    void addsAndDeletesInAnyOrder() {
        assertArrayEquals(
                of("abc").toBytes(), of("ca").add(KEY, new byte[] {'b'}).toBytes());
        assertArrayEquals(
                of("ab").toBytes(), of("aba").delete(KEY, new byte[] {'a'}).toBytes());
        assertNotEquals(of("ab"), of("aba"));
    }

    @Test
    void aWitnessShowsItsSubsetAndNoOther() {
        Accumulator witness = Accumulator.witness(PUBLIC, letters("abbcd"), letters("db"));
        assertTrue(of("abbcd").contains(PUBLIC, letters("bd"), witness));
        assertFalse(of("abbcd").contains(PUBLIC, letters("be"), witness));
        assertRefused("more often", () -> Accumulator.witness(PUBLIC, letters("ab"), letters("aa")));
    }

    @Test
    void aUnionKeepsRepetitions() {
        assertTrue(of("abbc").isUnionOf(of("ab"), of("bc")));
        assertTrue(of("ab").isUnionOf(of(""), of("ab")));
        assertFalse(of("abc").isUnionOf(of("ab"), of("bc")));
    }

    @Test
    void readsOnlyBytesWhoseHalvesAgree() {
        byte[] bytes = of("ab").toBytes();
        assertEquals(of("ab"), Accumulator.fromBytes(bytes));
        System.arraycopy(of("a").toBytes(), 0, bytes, 0, 48);
        assertRefused("not an accumulator", () -> Accumulator.fromBytes(bytes));
        assertRefused("not an accumulator", () -> Accumulator.fromBytes(new byte[3]));
    }
}
