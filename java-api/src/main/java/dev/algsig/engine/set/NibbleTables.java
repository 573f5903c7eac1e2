package dev.algsig.engine.set;

import static dev.algsig.kernel.Prefilter.DEPTH;
import static dev.algsig.kernel.Prefilter.TABLE_BYTES;

import dev.algsig.kernel.Prefilter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Builds the tables of a {@link Prefilter}. */
final class NibbleTables {
    private static final int BUCKETS = 8;

    private NibbleTables() {}

    /** Returns tables that pass every byte of the same class as a pattern's. */
    static byte[] of(List<byte[]> patterns, char[] classOf) {
        // A bucket passes any mix of its patterns' nibbles, so like goes with like, and short ones keep to themselves.
        List<byte[]> sorted = patterns.stream()
                .sorted(Comparator.<byte[]>comparingInt(pattern -> Math.min(DEPTH, pattern.length))
                        .thenComparing(Arrays::compareUnsigned))
                .toList();
        byte[] tables = new byte[2 * DEPTH * TABLE_BYTES];
        for (int i = 0; i < sorted.size(); i++) {
            byte[] pattern = sorted.get(i);
            byte bucket = (byte) (1 << (i * BUCKETS / sorted.size()));
            for (int j = 0; j < DEPTH; j++) {
                for (int symbol = 0; symbol < 256; symbol++) {
                    if (j >= pattern.length || classOf[symbol] == classOf[pattern[j] & 0xFF]) {
                        tables[2 * j * TABLE_BYTES + (symbol & 15)] |= bucket;
                        tables[(2 * j + 1) * TABLE_BYTES + (symbol >> 4)] |= bucket;
                    }
                }
            }
        }
        for (int i = 0; i < tables.length; i++) {
            tables[i] = tables[i - i % TABLE_BYTES + i % 16];
        }
        return tables;
    }
}
