package dev.algsig.engine.literal;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** The table behind the public {@code CompactApproximator}, which describes it. Immutable. */
public final class Approximator {
    private static final int FUNCTIONS = 2;

    /** With two functions, this errs for at most one absent key in 20. */
    private static final int BUCKETS_PER_KEY = 8;

    private static final int MIN_BUCKETS = 256;
    private static final int MAX_BUCKETS = 1 << 30;
    private static final int MAX_FUNCTIONS = 64;

    /** Multiply-shift hashing into 2^(64 - shift) buckets. It takes a function's number and a key. */
    private record MultiplyShift(int shift) implements IntBinaryOperator {
        @Override
        public int applyAsInt(int function, int key) {
            return (int) ((key * (scramble(function + 1) | 1)) >>> shift);
        }
    }

    private final int functions;
    private final int[] buckets;
    private final IntBinaryOperator hashes;

    /** Maps {@code keys[i]} to {@code values(i)}. */
    Approximator(int[] keys, IntUnaryOperator values, int functions, int size, IntBinaryOperator hashes) {
        this.functions = functions;
        this.hashes = hashes;
        buckets = new int[size];
        for (int i = 0; i < keys.length; i++) {
            int value = values.applyAsInt(i);
            if (value < 0) {
                throw new IllegalArgumentException("a value must not be negative, but one is " + value);
            }
            for (int function = 0; function < functions; function++) {
                int bucket = hashes.applyAsInt(function, keys[i]);
                buckets[bucket] = Math.max(buckets[bucket], value);
            }
        }
    }

    /** Maps each key to its value, in a table that is sized from an estimate of the number of distinct keys. */
    public static Approximator of(int[] keys, int[] values) {
        return of(keys, values, FUNCTIONS, bucketsFor(keys));
    }

    /** Does the same with 1 to 64 hash functions, and so many buckets rounded up to a power of two. */
    public static Approximator of(int[] keys, int[] values, int functions, int buckets) {
        if (keys.length != values.length) {
            throw new IllegalArgumentException("there are " + keys.length + " keys but " + values.length + " values");
        }
        if (functions < 1 || functions > MAX_FUNCTIONS || buckets < 1 || buckets > MAX_BUCKETS) {
            throw new IllegalArgumentException("an approximator has 1 to 64 hash functions and 1 to 2^30 buckets, not "
                    + functions + " and " + buckets);
        }
        return hashed(keys, i -> values[i], functions, buckets);
    }

    /** Returns a pattern's bad-character table, which maps each symbol to its last position, counted from 1. */
    public static Approximator ofLastPositions(int[] symbols) {
        return hashed(symbols, i -> i + 1, FUNCTIONS, bucketsFor(symbols));
    }

    private static Approximator hashed(int[] keys, IntUnaryOperator values, int functions, int buckets) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, buckets) - 1);
        return new Approximator(keys, values, functions, 1 << bits, new MultiplyShift(Long.SIZE - bits));
    }

    private static int bucketsFor(int[] keys) {
        return Math.clamp(BUCKETS_PER_KEY * estimateDistinct(keys), MIN_BUCKETS, MAX_BUCKETS);
    }

    /** Linear counting: hashes the keys to a bitmap, and infers their number from the share of bits left clear. */
    static long estimateDistinct(int[] keys) {
        if (keys.length <= 2 * MIN_BUCKETS / BUCKETS_PER_KEY) {
            return keys.length;
        }
        long[] bitmap = new long[Math.max(4, Integer.highestOneBit(keys.length) / 128)];
        int bits = Long.SIZE * bitmap.length;
        for (int key : keys) {
            int bit = (int) scramble(key) & (bits - 1);
            bitmap[bit / Long.SIZE] |= 1L << bit;
        }
        int clear = bits;
        for (long word : bitmap) {
            clear -= Long.bitCount(word);
        }
        return Math.min(keys.length, Math.round(bits * Math.log((double) bits / clear)));
    }

    private static long scramble(long number) {
        long mixed = number * 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8_FEB8_6659_FD93L;
        return mixed ^ (mixed >>> 32);
    }

    /** Returns the key's value, or a greater one. */
    public int get(int key) {
        // Written out, the first two functions have constant multipliers.
        int least = buckets[hashes.applyAsInt(0, key)];
        if (functions > 1) {
            least = Math.min(least, buckets[hashes.applyAsInt(1, key)]);
        }
        for (int function = 2; function < functions; function++) {
            least = Math.min(least, buckets[hashes.applyAsInt(function, key)]);
        }
        return least;
    }

    /** Returns d, the number of hash functions. */
    public int functions() {
        return functions;
    }

    /** Returns m, the number of buckets. */
    public int buckets() {
        return buckets.length;
    }
}
