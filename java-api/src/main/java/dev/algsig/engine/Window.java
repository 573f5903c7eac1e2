package dev.algsig.engine;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Scratch;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/**
 * The part of a text that an engine searches in one call: either some whole records, or a piece of one long record.
 * All the pieces of a record have the same positions for it.
 *
 * @param from the first position at which a match may start
 * @param to the position after the last such
 * @param limit how far a match may reach: {@code to}, or for a piece the end of its record
 * @param endRecord the ordinal after the last record's
 */
public record Window(Text text, long from, long to, long limit, int firstRecord, int endRecord) {
    /** Receives plain symbols that start at {@code origin}. Matches may start in the first {@code positions} of them. */
    public interface PlainHandler {
        void accept(MemorySegment plain, long origin, long positions);
    }

    /** Decoded text is handed over in steps that stay in the cache. */
    private static final int DECODED_BYTES = 96 << 10;

    /** Returns how far matches of at most {@code longest} symbols can reach. */
    public long reach(int longest) {
        return Math.min(limit, to + longest - 1);
    }

    /** Passes on the window as plain symbols, in steps that overlap enough for matches of at most {@code longest} symbols. */
    public void forEachPlain(int longest, Dispatcher dispatcher, PlainHandler handler) throws IOException {
        MemorySegment plain = text.plain(from, reach(longest));
        if (plain != null) {
            handler.accept(plain, from, to - from);
            return;
        }
        int shift = text.field().shift();
        long step = Math.max(DECODED_BYTES >> shift, longest);
        try (Scratch scratch = Scratch.borrow((step + longest) << shift)) {
            for (long at = from; at < to; at += step) {
                MemorySegment decoded = scratch.slice(0, Math.min(step + longest - 1, reach(longest) - at) << shift);
                text.read(at, decoded, dispatcher);
                handler.accept(decoded, at, Math.min(step, to - at));
            }
        }
    }
}
