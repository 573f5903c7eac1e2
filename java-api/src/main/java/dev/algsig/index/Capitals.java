package dev.algsig.index;

import dev.algsig.text.Unicode;
import java.util.Arrays;

/**
 * Tells {@code RESUME} from {@code resume} in a block index, whose hashes ignore case. An n-gram with no small ASCII letter has the top
 * bit of its hash flipped. So a search for a constant skips the blocks that only have the common word, and a search that ignores case
 * reads two lists for each n-gram. {@code Resume} shares the small letters' lists, which keeps the index of prose small.
 */
public final class Capitals {
    /** 1 for a small letter. A table has no branch to mispredict. */
    private static final byte[] SMALL = new byte[256];

    static {
        Arrays.fill(SMALL, 'a', 'z' + 1, (byte) 1);
    }

    private Capitals() {}

    /** Marks the hashes of the first {@code count} n-grams of some symbols, which are in their own case. */
    public static void mark(byte[] symbols, int shift, int gram, int[] hashes, int count) {
        // A bit for each of the last symbols, set if it is a small letter.
        int recent = 0;
        int inGram = (1 << gram) - 1;
        for (int i = 0; i < gram - 1; i++) {
            recent = recent << 1 | small(symbols, shift, i);
        }
        for (int i = 0; i < count; i++) {
            recent = recent << 1 | small(symbols, shift, i + gram - 1);
            hashes[i] ^= ((recent & inGram) - 1) & Integer.MIN_VALUE;
        }
    }

    private static int small(byte[] symbols, int shift, int index) {
        return SMALL[shift == 0 ? symbols[index] & 0xFF : Math.min(0xFF, Unicode.symbol(symbols, shift, index))];
    }
}
