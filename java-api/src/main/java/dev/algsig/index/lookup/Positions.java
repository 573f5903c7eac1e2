package dev.algsig.index.lookup;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Spans;
import dev.algsig.engine.literal.ExactCheck;
import dev.algsig.engine.literal.Needle;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.CheckedText;
import dev.algsig.kernel.CasText;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The places where a group of lookups may match. They are all gathered before any is checked, and gathering takes no
 * branch on the text, so that its cache misses overlap.
 */
final class Positions {
    /** For no more candidates than this, signing the pattern costs more than it saves. */
    private static final int FEW = 8;

    /** The hardware fetches the rest of a longer candidate. */
    private static final int MAX_FETCHED = 512;

    /** A pattern of so many symbols has no cache line between its ends, and no overlap makes checking it slow. */
    private static final int SHORT = 64;

    private final CheckedText text;
    private final CasText cas;
    private final LogTables field;
    private final @Nullable WordCheck words;
    private final boolean ignoreCase;
    private final Prefetch prefetch;
    private final Counters counters;

    /** Unsigned. */
    private int[] starts = {};

    private int size;

    Positions(CheckedText text, @Nullable WordCheck words, boolean ignoreCase, Counters counters) {
        this.text = text;
        this.words = words;
        this.ignoreCase = ignoreCase;
        this.counters = counters;
        cas = text.cas();
        field = cas.field();
        prefetch = new Prefetch(cas.symbols());
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    /** Takes the ascending, unsigned positions of a lookup's left n-gram. */
    void gather(Lookup lookup, int[] positions, int from, int to) throws IOException {
        int offset = lookup.left().offset();
        int length = lookup.needle().length();
        while (from < to && Integer.toUnsignedLong(positions[from]) < offset) {
            from++;
        }
        while (from < to && Integer.toUnsignedLong(positions[to - 1]) - offset + length > cas.length()) {
            to--;
        }
        if (starts.length < size + to - from) {
            starts = Arrays.copyOf(starts, 2 * size + to - from);
        }
        long verifiedTo = 0;
        for (int i = from; i < to; i++) {
            long start = Integer.toUnsignedLong(positions[i] - offset);
            text.verify(Math.max(start, verifiedTo), start + length);
            verifiedTo = start + length;
            starts[size + i - from] = (int) start;
        }
        int first = size;
        size += to - from;
        boolean sieves = to - from > FEW && !ignoreCase;
        if (sieves) {
            sieve(lookup.needle(), first);
        }
        for (int i = first; i < size && (!sieves || length > SHORT); i++) {
            want(Integer.toUnsignedLong(starts[i]), length);
        }
    }

    private void want(long start, int length) {
        int shift = field.shift();
        prefetch.add(Math.max(0, start - 1) << shift, Math.min(MAX_FETCHED, (long) length << shift));
    }

    /** Brings the text of all that were gathered into the cache. */
    void fetch() {
        prefetch.run();
    }

    /** Of the candidates from an index on, keeps those that have the pattern's signature. */
    private void sieve(Needle needle, int from) {
        int length = needle.length();
        int log = field.log(needle.signPlain(0, length));
        int[] kept = starts;
        int to = size;
        int count = from;
        for (int i = from; i < to; i++) {
            long start = Integer.toUnsignedLong(kept[i]);
            int error = cas.sum(start) ^ cas.sum(start + length) ^ field.antilog(log + field.phase(start));
            kept[count] = (int) start;
            count += (error - 1) >>> 31;
        }
        counters.candidates += to - count;
        size = count;
    }

    /** Adds the matches among a lookup's candidates. Long ones that overlap need the general check, to stay linear. */
    void check(Lookup lookup, int from, int to, Spans hits) {
        Needle needle = ignoreCase ? lookup.needle().inCase(false) : lookup.needle();
        byte[] lower = needle.plain();
        byte[] upper = ignoreCase ? lookup.needle().inCase(true).plain() : lower;
        ExactCheck general = null;
        long comparedTo = 1;
        for (int i = from; i < to; i++) {
            long start = Integer.toUnsignedLong(starts[i]);
            boolean matches;
            if (words != null && lower.length >= Long.BYTES && start >= comparedTo) {
                counters.candidates++;
                matches = words.matchesAt(cas.symbols(), start, lower, upper);
                comparedTo = lower.length > SHORT ? start + lower.length : 1;
            } else {
                general = general != null ? general : new ExactCheck(needle, cas, ignoreCase, counters);
                matches = general.matchesAt(start);
            }
            if (matches) {
                hits.add(start, lookup.pattern());
            }
        }
    }
}
