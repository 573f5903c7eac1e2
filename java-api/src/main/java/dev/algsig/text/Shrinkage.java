package dev.algsig.text;

import java.util.Arrays;

/** Leads from offsets in folded UTF-8 back to the original, in which some characters were a byte longer. */
public final class Shrinkage {
    private int[] ends = {};
    private int count;

    /** Notes that the character which ends at this offset of the folded text has lost a byte. */
    void add(int end) {
        if (count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * count + 16);
        }
        ends[count++] = end;
    }

    public long original(long folded) {
        if (count == 0) {
            return folded;
        }
        int found = Arrays.binarySearch(ends, 0, count, (int) folded);
        return folded + (found >= 0 ? found + 1 : -found - 1);
    }
}
