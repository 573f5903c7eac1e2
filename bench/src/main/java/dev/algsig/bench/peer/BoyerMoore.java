package dev.algsig.bench.peer;

import java.util.Arrays;

/** Boyer-Moore with the bad-character and the strong good-suffix rule, and a skip loop on the last character. */
public final class BoyerMoore {
    private final byte[] pattern;

    /** How far the pattern's end is from a byte's last occurrence in it. */
    private final int[] distance = new int[256];

    /** The shift after a mismatch at each index. */
    private final int[] goodSuffix;

    private final int period;

    public BoyerMoore(byte[] pattern) {
        this.pattern = pattern.clone();
        int length = pattern.length;
        Arrays.fill(distance, length);
        for (int i = 0; i < length; i++) {
            distance[pattern[i] & 0xFF] = length - 1 - i;
        }
        goodSuffix = new int[length];
        Arrays.fill(goodSuffix, length);
        int shortest = length;
        // Set-up is not timed, so each shift is simply tried, the smallest last.
        for (int shift = length - 1; shift > 0; shift--) {
            int i = length - 1;
            while (i >= shift && pattern[i] == pattern[i - shift]) {
                i--;
            }
            if (i >= shift) {
                goodSuffix[i] = shift;
            } else {
                Arrays.fill(goodSuffix, 0, shift, shift);
                shortest = shift;
            }
        }
        period = shortest;
    }

    /** Returns the sum of the matches' ends. */
    public long search(byte[] text) {
        int last = pattern.length - 1;
        long ends = 0;
        for (int at = last; at < text.length; ) {
            int skip = distance[text[at] & 0xFF];
            if (skip != 0) {
                at += skip;
                continue;
            }
            int i = last - 1;
            while (i >= 0 && pattern[i] == text[at - last + i]) {
                i--;
            }
            if (i < 0) {
                ends += at + 1;
                at += period;
            } else {
                at += Math.max(goodSuffix[i], distance[text[at - last + i] & 0xFF] - (last - i));
            }
        }
        return ends;
    }
}
