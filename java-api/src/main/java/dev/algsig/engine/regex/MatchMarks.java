package dev.algsig.engine.regex;

import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The matches of one expression in a long record. They do not overlap, so two bits for each symbol hold any number of them: bit 2p
 * says that a match ends at p, and bit 2p + 1 that one starts there. The bits lie in pages, and only pages with a mark take room.
 */
final class MatchMarks implements Regex.MatchSink {
    private static final int PAGE_BITS = 1 << 16;

    /** Each page, under the number of its first bit. */
    private final NavigableMap<Integer, BitSet> pages = new TreeMap<>();

    private BitSet lastPage = new BitSet(0);
    private int lastOrigin = -1;
    private boolean hasEmptyMatch;

    @Override
    public void accept(int start, int end) {
        if (start == end) {
            hasEmptyMatch = true;
        } else {
            mark(2 * start + 1);
            mark(2 * end);
        }
    }

    private void mark(int bit) {
        int origin = bit & -PAGE_BITS;
        if (origin != lastOrigin) {
            lastPage = pages.computeIfAbsent(origin, _ -> new BitSet());
            lastOrigin = origin;
        }
        lastPage.set(bit - origin);
    }

    boolean hasEmptyMatch() {
        return hasEmptyMatch;
    }

    /** Passes on the matches that start in {@code [from, to)}, but for empty ones. Threads may do so at once. */
    void forEach(int from, int to, Regex.MatchSink sink) throws IOException {
        int start = -1;
        for (Map.Entry<Integer, BitSet> entry :
                pages.tailMap((2 * from) & -PAGE_BITS, true).entrySet()) {
            int origin = entry.getKey();
            BitSet page = entry.getValue();
            for (int bit = page.nextSetBit(Math.max(0, 2 * from - origin)); bit >= 0; bit = page.nextSetBit(bit + 1)) {
                int position = (origin + bit) / 2;
                if (start >= 0) {
                    sink.accept(start, position);
                    start = -1;
                } else if (position >= to) {
                    return;
                } else if (bit % 2 == 1) {
                    start = position;
                }
            }
        }
    }
}
