package dev.algsig.match;

import static dev.algsig.match.set.Dictionary.PREFIX_SLACK;
import static java.util.Objects.requireNonNull;

import dev.algsig.match.set.Dictionary;
import dev.algsig.match.set.LeaderScan;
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
    private static final int QUEUE = 128;

    private final Dictionary dictionary;
    private final boolean overlapping;
    private final OccurrenceHandler handler;
    private final int[] queuedOffsets = new int[QUEUE + PREFIX_SLACK];
    private final long[] queuedPrefixes = new long[QUEUE + PREFIX_SLACK];
    private int[] bounds = {};
    private long origin;
    private long free;
    private long count;

    Occurrences(Dictionary dictionary, MatchKind kind, OccurrenceHandler handler) {
        this.dictionary = dictionary;
        overlapping = kind == MatchKind.OVERLAPPING;
        this.handler = requireNonNull(handler);
    }

    @Override
    public boolean accept(long blockOrigin, int[] offsets, int[] leaders, int found) {
        return overlapping
                ? passAll(origin + blockOrigin, offsets, leaders, found)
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

    /**
     * Queues the leaders' prefixes before it passes any on. A loop over each short list would mispredict its end, and
     * so wait for every cache miss in turn; copying a fixed number of entries lets the misses overlap.
     */
    private boolean passAll(long at, int[] offsets, int[] leaders, int found) {
        if (bounds.length < 2 * found) {
            bounds = new int[2 * leaders.length];
        }
        for (int i = 0; i < found; i++) {
            bounds[2 * i] = dictionary.firstPrefix(leaders[i]);
            bounds[2 * i + 1] = dictionary.firstPrefix(leaders[i] + 1);
        }
        int queued = 0;
        for (int i = 0; i < found; i++) {
            int from = bounds[2 * i];
            int to = bounds[2 * i + 1];
            do {
                for (int j = 0; j < PREFIX_SLACK; j++) {
                    queuedOffsets[queued + j] = offsets[i];
                    queuedPrefixes[queued + j] = dictionary.prefix(from + j);
                }
                queued += Math.min(PREFIX_SLACK, to - from);
                from += PREFIX_SLACK;
                if (queued >= QUEUE) {
                    if (!passQueue(at, queued)) {
                        return false;
                    }
                    queued = 0;
                }
            } while (from < to);
        }
        return passQueue(at, queued);
    }

    private boolean passQueue(long at, int queued) {
        for (int i = 0; i < queued; i++) {
            long start = at + queuedOffsets[i];
            long prefix = queuedPrefixes[i];
            if (!handler.onOccurrence(start, start + Dictionary.lengthOf(prefix), Dictionary.patternOf(prefix))) {
                count += i + 1;
                return false;
            }
        }
        count += queued;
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
        return count;
    }
}
