package dev.algsig.match.engine;

import java.util.Arrays;

/** For the signature of the n-gram under a pattern's end, how far the pattern can move without missing a match. */
final class ShiftTable {
    private final int[] shifts;

    ShiftTable(Needle needle, int gram) {
        int length = needle.length();
        shifts = new int[needle.field().order() + 1];
        Arrays.fill(shifts, length - gram + 1);
        // The last n-gram is left out: it would shift by zero. Of two with one signature, the later and shorter wins.
        for (int end = gram; end < length; end++) {
            shifts[needle.signature(end - gram, gram)] = length - end;
        }
    }

    int shift(int signature) {
        return shifts[signature];
    }
}
