package dev.algsig.automaton;

/** Counts the patterns of a set as they come, and refuses the first that is empty or past a limit. */
public final class PatternLimits {
    public static final int PATTERN_BYTES = 16 << 20;
    public static final int PATTERNS = 10_000_000;
    public static final int TOTAL_BYTES = 1 << 30;

    private int patterns;
    private long totalBytes;

    public void add(long bytes) {
        check(bytes, patterns, totalBytes);
        patterns++;
        totalBytes += bytes;
    }

    /** Checks a pattern that follows so many others, of so many bytes in all. */
    public static void check(long bytes, int patterns, long totalBytes) {
        if (bytes == 0) {
            throw new IllegalArgumentException("the pattern is empty; give at least one character");
        }
        if (bytes > PATTERN_BYTES) {
            throw new IllegalArgumentException("the pattern has " + bytes + " bytes; the limit is 16 MiB");
        }
        if (patterns == PATTERNS || totalBytes + bytes > TOTAL_BYTES) {
            throw new IllegalArgumentException("too many patterns; the limit is 10 million, and 1 GiB in all");
        }
    }
}
