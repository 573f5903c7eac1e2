package dev.algsig.proofs.curve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Optional;

/** An integer modulo the order of the groups. It may be a secret, so blst does its arithmetic, in constant time. */
public final class Scalar {
    public static final int BYTES = 32;
    public static final BigInteger ORDER =
            new BigInteger("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", 16);
    public static final Scalar ONE = of(BigInteger.ONE);

    static final int BITS = 255;

    private static final int WEIGHT_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] littleEndian = new byte[BYTES];

    private Scalar() {}

    /** Converts a public number, which must be reduced already. */
    public static Scalar of(BigInteger value) {
        byte[] bigEndian = value.toByteArray();
        Scalar scalar = new Scalar();
        for (int i = 0; i < bigEndian.length; i++) {
            scalar.littleEndian[i] = bigEndian[bigEndian.length - 1 - i];
        }
        return scalar;
    }

    /** Returns a new secret, which is never zero. */
    public static Scalar random() {
        byte[] seed = new byte[BYTES];
        RANDOM.nextBytes(seed);
        Scalar scalar = newResult();
        Blst.blst_keygen(scalar.littleEndian, seed, seed.length, null, 0);
        return scalar;
    }

    /** Returns a fresh 128-bit weight for one equation of a batch. */
    public static BigInteger randomWeight() {
        return new BigInteger(WEIGHT_BITS, RANDOM);
    }

    /** RFC 9380's {@code hash_to_field}, with SHA-256 and 48 bytes. */
    public static Scalar hash(String tag, byte[] message) {
        Scalar scalar = newResult();
        byte[] wide = new byte[48];
        Blst.blst_expand_message_xmd(wide, wide.length, message, message.length, tag.getBytes(US_ASCII), tag.length());
        Blst.blst_scalar_from_be_bytes(scalar.littleEndian, wide, wide.length);
        return scalar;
    }

    /** Reads what {@link #toBytes} wrote, unless it is zero or not reduced. */
    public static Optional<Scalar> parse(byte[] bytes) {
        Scalar scalar = newResult();
        System.arraycopy(bytes, 0, scalar.littleEndian, 0, BYTES);
        return Blst.blst_sk_check(scalar.littleEndian) != 0 ? Optional.of(scalar) : Optional.empty();
    }

    private static Scalar newResult() {
        BlstLibrary.load();
        return new Scalar();
    }

    public Scalar plus(Scalar other) {
        Scalar sum = newResult();
        Blst.blst_sk_add_n_check(sum.littleEndian, littleEndian, other.littleEndian);
        return sum;
    }

    public Scalar times(Scalar other) {
        Scalar product = newResult();
        Blst.blst_sk_mul_n_check(product.littleEndian, littleEndian, other.littleEndian);
        return product;
    }

    public Scalar inverse() {
        Scalar inverse = newResult();
        Blst.blst_sk_inverse(inverse.littleEndian, littleEndian);
        return inverse;
    }

    public byte[] toBytes() {
        return littleEndian.clone();
    }

    /** Converts a scalar that is no secret. */
    public BigInteger toBigInteger() {
        byte[] bigEndian = new byte[BYTES];
        for (int i = 0; i < BYTES; i++) {
            bigEndian[i] = littleEndian[BYTES - 1 - i];
        }
        return new BigInteger(1, bigEndian);
    }
}
