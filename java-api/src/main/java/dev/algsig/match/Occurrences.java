package dev.algsig.match;

import static java.util.Objects.requireNonNull;

import dev.algsig.engine.set.Dictionary;
import dev.algsig.engine.set.LeaderScan;
import java.io.IOException;

/** One search of a {@link ByteMatcher} or a {@link TextMatcher}: it turns leaders into the occurrences asked for. */
final class Occurrences implements LeaderScan.Sink {
    /** Reads into a buffer, as a stream or a reader does. */
    interface Input<B> {
        int read(B buffer, int offset, int wanted) throws IOException;
    }

    /** Scans the first positions of a buffer that is filled so far. */
    interface Window {
        boolean scan(int filled, int positions);
    }

    private static final int STREAM_BLOCK = 64 << 10;

    private final Dictionary dictionary;
    private final boolean overlapping;
    private final OccurrenceHandler handler;
    private final PrefixQueue queue;
    private long origin;
    private long free;
    private long count;

    Occurrences(Dictionary dictionary, MatchKind kind, OccurrenceHandler handler) {
        this.dictionary = dictionary;
        overlapping = kind == MatchKind.OVERLAPPING;
        this.handler = requireNonNull(handler);
        queue = new PrefixQueue(dictionary, handler);
    }

    @Override
    public boolean accept(long blockOrigin, int[] offsets, int[] leaders, int found) {
        return overlapping
                ? queue.pass(origin + blockOrigin, offsets, leaders, found)
                : passLongest(origin + blockOrigin, offsets, leaders, found);
    }

    private boolean passLongest(long at, int[] offsets, int[] leaders, int found) {
        for (int i = 0; i < found; i++) {
            long start = at + offsets[i];
            if (start >= free) {
                free = start + dictionary.length(leaders[i]);
                count++;
                if (!handler.onOccurrence(start, free, leaders[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the length of the array that {@link #stream} needs. */
    int bufferLength() {
        return STREAM_BLOCK + 2 * dictionary.overlap();
    }

    /** Slides a buffer over an input. */
    @SuppressWarnings("SuspiciousSystemArraycopy")
    <B> void stream(Input<B> input, B buffer, Window window) throws IOException {
        int overlap = dictionary.overlap();
        int filled = 0;
        for (int read; (read = input.read(buffer, filled, bufferLength() - filled)) >= 0; ) {
            filled += read;
            // A scan reads the overlap again, so it waits for more new positions than that.
            int positions = filled - overlap;
            if (positions > overlap) {
                if (!window.scan(filled, positions)) {
                    return;
                }
                System.arraycopy(buffer, positions, buffer, 0, overlap);
                origin += positions;
                filled = overlap;
            }
        }
        window.scan(filled, filled);
    }

    long count() {
        return overlapping ? queue.passed() : count;
    }
}
