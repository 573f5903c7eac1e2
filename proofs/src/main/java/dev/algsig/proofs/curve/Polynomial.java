package dev.algsig.proofs.curve;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A polynomial with public coefficients modulo the order of the groups. Immutable. */
public final class Polynomial {
    public static final Polynomial ZERO = new Polynomial(BigInteger.ZERO);

    private static final int SCHOOLBOOK_TERMS = 32;

    /** Holds a sum of 2^33 products of two coefficients. */
    private static final int SLOT_BYTES = 68;

    private final BigInteger[] coefficients;

    private Polynomial(BigInteger... coefficients) {
        this.coefficients = coefficients;
    }

    /** Returns the product of x + a over the terms a. */
    public static Polynomial productOf(List<BigInteger> terms) {
        int half = terms.size() / 2;
        return switch (terms.size()) {
            case 0 -> new Polynomial(BigInteger.ONE);
            case 1 -> new Polynomial(terms.getFirst(), BigInteger.ONE);
            default -> productOf(terms.subList(0, half)).times(productOf(terms.subList(half, terms.size())));
        };
    }

    /** Returns the coefficients, the constant first. */
    public List<BigInteger> coefficients() {
        return Collections.unmodifiableList(Arrays.asList(coefficients));
    }

    /** Returns this + weight·other. */
    public Polynomial plus(BigInteger weight, Polynomial other) {
        BigInteger[] sum = Arrays.copyOf(coefficients, Math.max(coefficients.length, other.coefficients.length));
        Arrays.fill(sum, coefficients.length, sum.length, BigInteger.ZERO);
        for (int i = 0; i < other.coefficients.length; i++) {
            sum[i] = sum[i].add(weight.multiply(other.coefficients[i])).mod(Scalar.ORDER);
        }
        return new Polynomial(sum);
    }

    public Polynomial times(Polynomial other) {
        BigInteger[] a = coefficients;
        BigInteger[] b = other.coefficients;
        BigInteger[] product = new BigInteger[a.length + b.length - 1];
        if (Math.min(a.length, b.length) <= SCHOOLBOOK_TERMS) {
            for (int k = 0; k < product.length; k++) {
                BigInteger sum = BigInteger.ZERO;
                for (int i = Math.max(0, k - b.length + 1); i <= Math.min(k, a.length - 1); i++) {
                    sum = sum.add(a[i].multiply(b[k - i]));
                }
                product[k] = sum.mod(Scalar.ORDER);
            }
        } else {
            // Kronecker substitution: one long multiplication, which BigInteger does in subquadratic time.
            byte[] slots = new byte[SLOT_BYTES * product.length];
            putBefore(slots, slots.length, pack(a).multiply(pack(b)));
            for (int k = 0; k < product.length; k++) {
                product[k] =
                        new BigInteger(1, slots, slots.length - SLOT_BYTES * (k + 1), SLOT_BYTES).mod(Scalar.ORDER);
            }
        }
        return new Polynomial(product);
    }

    private static BigInteger pack(BigInteger[] coefficients) {
        byte[] slots = new byte[SLOT_BYTES * coefficients.length];
        for (int i = 0; i < coefficients.length; i++) {
            putBefore(slots, slots.length - SLOT_BYTES * i, coefficients[i]);
        }
        return new BigInteger(1, slots);
    }

    private static void putBefore(byte[] target, int end, BigInteger value) {
        byte[] bytes = value.toByteArray();
        System.arraycopy(bytes, 0, target, end - bytes.length, bytes.length);
    }
}
