package dev.algsig.field;

import dev.algsig.field.table.LogTables;
import org.jspecify.annotations.Nullable;

/**
 * GF(2^8) with the polynomial {@code 0x11D}, or GF(2^16) with {@code 0x1100B}, and a primitive element α.
 *
 * <p>Elements are {@code int}s below 2^bits, and addition is XOR. In memory, 16-bit symbols are little-endian.
 * Instances are immutable and thread-safe.
 */
public final class GaloisField {
    private final LogTables tables;

    private GaloisField(LogTables tables) {
        this.tables = tables;
    }

    /** Returns the field of 8-bit or 16-bit symbols, with α = 2. */
    public static GaloisField of(int bits) {
        return of(bits, 2);
    }

    /**
     * Returns the field of 8-bit or 16-bit symbols, with the given α.
     *
     * @throws IllegalArgumentException if the powers of α are not all the non-zero elements
     */
    public static GaloisField of(int bits, int alpha) {
        return new GaloisField(LogTables.of(bits, alpha));
    }

    /** Returns GF(2^16) with α = 0x100, in which all 65,536 pairs of Latin-1 characters have distinct signatures. */
    public static GaloisField latin1Digrams() {
        return of(16, 0x100);
    }

    /** Returns the size of a symbol: 8 or 16. */
    public int bits() {
        return tables.bits();
    }

    /** Returns the primitive element α. */
    public int alpha() {
        return tables.alpha();
    }

    /** Returns a·b. */
    public int multiply(int a, int b) {
        element(a);
        return element(b) == 0 ? 0 : tables.scale(a, tables.log(b));
    }

    /** Returns a/b, or throws {@link ArithmeticException} if b is zero. */
    public int divide(int a, int b) {
        return tables.unscale(element(a), log(b));
    }

    /** Returns α^exponent. The exponent may be negative. */
    public int antilog(long exponent) {
        return tables.antilog(Math.floorMod(exponent, tables.order()));
    }

    /** Returns the least i for which α^i = x, or throws {@link ArithmeticException} if x is zero. */
    public int log(int x) {
        if (element(x) == 0) {
            throw new ArithmeticException("zero has no logarithm and no inverse");
        }
        return tables.log(x);
    }

    private int element(int x) {
        if (x < 0 || x > tables.order()) {
            throw new IllegalArgumentException(x + " is not an element of GF(2^" + bits() + ")");
        }
        return x;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GaloisField that && tables.equals(that.tables);
    }

    @Override
    public int hashCode() {
        return tables.hashCode();
    }

    @Override
    public String toString() {
        return tables.toString();
    }
}
