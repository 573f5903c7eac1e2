package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.proofs.curve.Bls;
import dev.algsig.proofs.curve.Scalar;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.hash2curve.HashToCurveProfile;
import org.bouncycastle.crypto.hash2curve.HashToEllipticCurve;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two hashes of RFC 9380, with the manual's tags, against BouncyCastle's. */
class HashingTest {
    static Stream<byte[]> messages() {
        return IntStream.of(0, 1, 55, 64, 65, 500).mapToObj(length -> {
            byte[] message = new byte[length];
            new Random(length).nextBytes(message);
            return message;
        });
    }

    @ParameterizedTest
    @MethodSource("messages")
    void aSignatureByOneIsHashToCurve(byte[] message) {
        ECPoint expected = HashToEllipticCurve.getInstance(
                        HashToCurveProfile.BLS12_381_G1_XMD_SHA_256_SSWU_RO,
                        "ALGSIG-V01-NODE-with-BLS12381G1_XMD:SHA-256_SSWU_RO_")
                .hashToCurve(message);
        assertArrayEquals(
                BLS12_381Serialization.compressG1(expected.normalize()),
                Bls.sign(Scalar.ONE, message).compress());
    }

    @ParameterizedTest
    @MethodSource("messages")
    void anElementIsHashToField(byte[] message) {
        byte[] wide = new XmdMessageExpansion(new SHA256Digest(), 128)
                .expandMessage(message, "ALGSIG-V01-ELEMENT".getBytes(US_ASCII), 48);
        assertEquals(
                new BigInteger(1, wide).mod(BLS12_381G1.ORDER),
                Accumulator.hash(message).toBigInteger());
    }
}
