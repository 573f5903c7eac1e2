package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A pattern, and the number of its occurrences in a text, overlapping ones included. Immutable and thread-safe. */
public final class PatternCount {
    private final byte[] pattern;
    private final long count;

    PatternCount(byte[] pattern, long count) {
        this.pattern = pattern;
        this.count = count;
    }

    /** Returns a copy of the pattern. */
    public byte[] pattern() {
        return pattern.clone();
    }

    /** Returns the pattern, read as UTF-8. */
    public String text() {
        return new String(pattern, UTF_8);
    }

    /** Returns the number of occurrences, at least 1. */
    public long count() {
        return count;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PatternCount that && count == that.count && Arrays.equals(pattern, that.pattern);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(pattern) + Long.hashCode(count);
    }

    @Override
    public String toString() {
        return text() + "=" + count;
    }
}
