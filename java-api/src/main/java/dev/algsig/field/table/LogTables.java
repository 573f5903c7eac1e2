package dev.algsig.field.table;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Log and antilog tables of GF(2^8) or GF(2^16) to the base α.
 *
 * <p>The logarithm of zero is {@code 2 * order}, and the antilog table is zero from there on, so that a product needs
 * no test for zero.
 */
public final class LogTables {
    private static final int MAX_CACHED = 16;
    private static final Map<Integer, LogTables> CACHE = new ConcurrentHashMap<>();

    private final int bits;
    private final int alpha;
    private final int order;
    private final int[] log;
    private final char[] antilog;

    private LogTables(int bits, int alpha) {
        this.bits = bits;
        this.alpha = alpha;
        order = (1 << bits) - 1;
        log = new int[order + 1];
        antilog = new char[3 * order + 1];
        log[0] = 2 * order;
        int power = 1;
        for (int exponent = 0; exponent < order; exponent++) {
            if (power == 1 && exponent > 0) {
                throw new IllegalArgumentException("alpha " + alpha + " is not a primitive element of GF(2^" + bits
                        + "): its order is " + exponent + ", not " + order + "; use a primitive one, such as 2");
            }
            log[power] = exponent;
            antilog[exponent] = antilog[exponent + order] = (char) power;
            power = shiftAndAdd(power, alpha);
        }
    }

    /** Returns the tables, or throws {@link IllegalArgumentException} if there is no such field or α is not primitive. */
    public static LogTables of(int bits, int alpha) {
        if (bits != 8 && bits != 16) {
            throw new IllegalArgumentException("symbols have 8 or 16 bits, not " + bits);
        }
        if (alpha < 1 || alpha >= 1 << bits) {
            throw new IllegalArgumentException("alpha " + alpha + " is not a primitive element of GF(2^" + bits
                    + "): those lie between 2 and " + ((1 << bits) - 1));
        }
        int key = bits << 16 | alpha;
        LogTables tables = CACHE.get(key);
        if (tables == null) {
            tables = new LogTables(bits, alpha);
            if (CACHE.size() >= MAX_CACHED) {
                CACHE.clear();
            }
            CACHE.put(key, tables);
        }
        return tables;
    }

    private int shiftAndAdd(int a, int b) {
        int product = 0;
        for (; b != 0; b >>= 1) {
            product ^= (b & 1) * a;
            a <<= 1;
            a ^= (a >> bits) * polynomial();
        }
        return product;
    }

    public int bits() {
        return bits;
    }

    /** Returns the field's polynomial, with its leading term. */
    public int polynomial() {
        return bits == 8 ? 0x11D : 0x1100B;
    }

    public int alpha() {
        return alpha;
    }

    /** Returns the number of non-zero elements, which is the period of α^i. */
    public int order() {
        return order;
    }

    /** Returns how far to shift a count of symbols left to get bytes: 0 or 1. */
    public int shift() {
        return bits >> 4;
    }

    /** Returns the number of symbols in so many bytes, and refuses half a symbol. */
    public long symbolsIn(long bytes) {
        if ((bytes & shift()) != 0) {
            throw new IllegalArgumentException("16-bit symbols need an even number of bytes, but there are " + bytes);
        }
        return bytes >> shift();
    }

    /** Returns a non-negative exponent modulo the order. */
    public int phase(long exponent) {
        return (int) (bits == 8 ? exponent % 255 : exponent % 65535);
    }

    /** Returns the phase after this one. */
    public int next(int phase) {
        return phase + 1 == order ? 0 : phase + 1;
    }

    /** Returns the logarithm of x, or {@code 2 * order} for zero. */
    public int log(int x) {
        return log[x];
    }

    /** Returns α to the power of a {@link #log} plus at most the order. */
    public int antilog(int exponent) {
        return antilog[exponent];
    }

    /** Returns x·α^phase, for a phase from 0 to the order. */
    public int scale(int x, int phase) {
        return antilog[log[x] + phase];
    }

    /** Returns x/α^phase, for a phase from 0 to the order. */
    public int unscale(int x, int phase) {
        return antilog[log[x] + order - phase];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LogTables that && bits == that.bits && alpha == that.alpha;
    }

    @Override
    public int hashCode() {
        return bits << 16 | alpha;
    }

    @Override
    public String toString() {
        return "GF(2^" + bits + "), alpha " + alpha;
    }
}
