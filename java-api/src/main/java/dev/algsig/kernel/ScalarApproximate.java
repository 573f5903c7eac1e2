package dev.algsig.kernel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;

/** The reference for the kernels of approximate matching. Like {@link ScalarFind}, it works on a copy of the text in an array. */
final class ScalarApproximate {
    private ScalarApproximate() {}

    static void toBaseSets(MemorySegment text) {
        byte[] letters = text.toArray(JAVA_BYTE);
        for (int p = 0; p < letters.length; p++) {
            letters[p] = BaseSets.of(letters[p]);
        }
        text.copyFrom(MemorySegment.ofArray(letters));
    }

    static boolean markMismatches(byte[] text, ApproximatePattern pattern, MemorySegment marks) {
        BitSet starts = new BitSet();
        for (int p = 0; p + pattern.length() <= text.length; p++) {
            if (pattern.mismatches(text, p) <= pattern.maxErrors()) {
                starts.set(p);
            }
        }
        return write(starts, marks);
    }

    /** After each byte, {@code column[i]} is the least distance from the pattern's first i symbols to a substring that ends there. */
    static boolean markEdits(byte[] text, ApproximatePattern pattern, MemorySegment marks) {
        BitSet ends = new BitSet();
        int[] column = new int[pattern.length() + 1];
        Arrays.setAll(column, i -> i);
        // The last row within the limit moves down by at most one for each byte, so the rows below need no update.
        int last = pattern.maxErrors();
        for (int p = 0; p < text.length; p++) {
            last = Math.min(last + 1, pattern.length());
            for (int i = 1, diagonal = 0; i <= last; i++) {
                int substituted = diagonal + pattern.cost(i - 1, text[p]);
                diagonal = column[i];
                column[i] = Math.min(substituted, Math.min(column[i], column[i - 1]) + 1);
            }
            while (column[last] > pattern.maxErrors()) {
                last--;
            }
            if (last == pattern.length()) {
                ends.set(p);
            }
        }
        return write(ends, marks);
    }

    private static boolean write(BitSet positions, MemorySegment marks) {
        marks.fill((byte) 0).copyFrom(MemorySegment.ofArray(positions.toByteArray()));
        return !positions.isEmpty();
    }
}
