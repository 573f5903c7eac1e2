package dev.algsig.proofs.curve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381G2;
import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.BLS12_381Pairing;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The binding, with BouncyCastle as a second opinion. */
class CurveTest {
    private static final ECCurve CURVE = BLS12_381G1.createCurve();

    private final Random random = new Random(3);

    private BigInteger number() {
        return new BigInteger(300, random).mod(Scalar.ORDER);
    }

    private static byte[] expected(Group group, BigInteger factor) {
        return group == Group.G1
                ? BLS12_381Serialization.compressG1(
                        BLS12_381G1.getGenerator(CURVE).multiply(factor).normalize())
                : BLS12_381Serialization.compressG2(BLS12_381G2.getGenerator().multiply(factor));
    }

    @ParameterizedTest
    @EnumSource
    void pointsAgree(Group group) {
        assertEquals(BLS12_381G1.ORDER, Scalar.ORDER);
        for (BigInteger factor :
                List.of(BigInteger.ONE, Scalar.ORDER.subtract(BigInteger.ONE), new BigInteger(128, random), number())) {
            Point point = Point.decompress(group, expected(group, factor)).orElseThrow();
            assertEquals(point, group.generatorTimes(Scalar.of(factor)));
            assertEquals(point, group.generator().times(factor));
            assertEquals(Optional.of(point), Point.deserialize(group, point.serialize()));
            assertArrayEquals(
                    expected(group, Scalar.ORDER.subtract(factor)),
                    point.negate().compress());
        }
    }

    @Test
    void pairingChecksAgree() {
        BigInteger a = number();
        BigInteger b = number();
        for (int error = 0; error < 2; error++) {
            Point left = Group.G1.generator().times(a);
            Point right = Group.G2.generator().times(b);
            Point parent = Group.G1
                    .generator()
                    .times(a.multiply(b).add(BigInteger.valueOf(error)).mod(Scalar.ORDER));
            boolean theirs = BLS12_381Pairing.pair(theirG1(left), theirG2(right))
                    .equals(BLS12_381Pairing.pair(theirG1(parent), BLS12_381G2.getGenerator()));
            assertEquals(error == 0, theirs);
            assertEquals(theirs, PairingProduct.areEqual(left, right, parent, Group.G2.generator()));
        }
    }

    private static ECPoint theirG1(Point point) {
        return BLS12_381Serialization.decompressG1(point.compress(), CURVE);
    }

    private static BLS12_381G2Point theirG2(Point point) {
        return BLS12_381Serialization.decompressG2(point.compress());
    }

    @Test
    void theIdentityPairsToOneAndHidesNoOtherPair() {
        PairingProduct product = new PairingProduct().add(new Combination(Group.G1).sum(), Group.G2.generator());
        assertTrue(product.isOne(new Workers(1)));
        assertFalse(product.add(Group.G1.generator(), Group.G2.generator()).isOne(new Workers(1)));
    }

    @ParameterizedTest
    @EnumSource
    void powersEvaluateAProductOfAnyLength(Group group) {
        BigInteger secret = number();
        Powers powers = new Powers(
                group, 140, i -> group.generator().times(secret.modPow(BigInteger.valueOf(i), Scalar.ORDER)));
        for (int size : new int[] {0, 1, 2, 15, 16, 33, 64, 65, 140}) {
            List<BigInteger> terms = Stream.generate(this::number).limit(size).toList();
            BigInteger value = terms.stream()
                    .map(secret::add)
                    .reduce(BigInteger.ONE, BigInteger::multiply)
                    .mod(Scalar.ORDER);
            Polynomial product = Polynomial.productOf(terms);
            assertArrayEquals(expected(group, value), powers.evaluate(product).compress());
            assertArrayEquals(
                    expected(group, value), powers.evaluateWithTable(product).compress());
        }
    }

    @Test
    void workersFetchOnlyTheNeededPowersTogetherAndOnce() {
        CountDownLatch together = new CountDownLatch(2);
        Set<Integer> fetched = ConcurrentHashMap.newKeySet();
        Powers powers = new Powers(Group.G1, 8, i -> {
            together.countDown();
            assertTrue(assertDoesNotThrow(() -> together.await(1, TimeUnit.MINUTES)), "one thread works alone");
            assertTrue(fetched.add(i));
            return Group.G1.generator().times(BigInteger.TWO.pow(i));
        });
        Polynomial product = Polynomial.productOf(List.of(BigInteger.ONE, BigInteger.TWO, BigInteger.TEN));
        assertArrayEquals(
                expected(Group.G1, BigInteger.valueOf(3 * 4 * 12)),
                powers.evaluate(product, new Workers(2)).compress());
        assertEquals(Set.of(0, 1, 2, 3), fetched);
    }

    @ParameterizedTest
    @EnumSource
    void aLineIsRightAtTheEndsOfItsLimbs(Group group) {
        BigInteger slope = number();
        BigInteger offset = number();
        Line line = new Line(group.generator().times(slope), group.generator().times(offset));
        BigInteger ones = BigInteger.ONE.shiftLeft(254).subtract(BigInteger.ONE);
        for (BigInteger x : List.of(
                BigInteger.ZERO, BigInteger.valueOf(1 << 15), ones, Scalar.ORDER.subtract(BigInteger.ONE), number())) {
            assertArrayEquals(
                    expected(group, x.multiply(slope).add(offset).mod(Scalar.ORDER)),
                    line.at(x).compress());
        }
    }

    @ParameterizedTest
    @EnumSource
    void combinationsTakeRepeatedAndOppositePoints(Group group) {
        Combination combination = new Combination(group);
        Point generator = group.generator();
        BigInteger weight = new BigInteger(128, random);
        for (Point point : List.of(generator, generator.negate(), generator, generator)) {
            combination.add(weight, point);
        }
        assertArrayEquals(
                expected(group, weight.shiftLeft(1)), combination.sum().compress());
    }

    @ParameterizedTest
    @EnumSource
    void untrustedPointsAreChecked(Group group) {
        byte[] good = group.generator().compress();
        byte[] unflagged = good.clone();
        unflagged[0] &= 0x7F;
        byte[] unreduced = new byte[good.length];
        Arrays.fill(unreduced, (byte) 0xFF);
        unreduced[0] = (byte) 0x9F;
        byte[] identity = new Combination(group).sum().compress();
        for (byte[] bad : List.of(
                new byte[0],
                Arrays.copyOf(good, good.length - 1),
                unflagged,
                unreduced,
                identity,
                OffSubgroup.shift(good))) {
            assertEquals(Optional.empty(), Point.decompress(group, bad));
        }
    }

    @Test
    void unsupportedMachinesGetAReason() {
        for (String system : List.of("Linux", "Mac OS X")) {
            for (String architecture : List.of("amd64", "x86_64", "aarch64")) {
                assertNotNull(Blst.class.getResource(BlstLibrary.resource(system, architecture)));
            }
        }
        assertReason("Windows 11 on amd64", () -> BlstLibrary.resource("Windows 11", "amd64"));
        assertReason("Linux on riscv64", () -> BlstLibrary.resource("Linux", "riscv64"));
        assertReason("does not report ADX", () -> BlstLibrary.requireExtensions("flags : avx2 bmi2"));
        assertReason("does not report BMI2", () -> BlstLibrary.requireExtensions("BMI1 ADX"));
    }

    private static void assertReason(String reason, Executable call) {
        String message = assertThrows(IllegalStateException.class, call).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
