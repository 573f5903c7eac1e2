package dev.algsig.match.engine;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Scratch;
import dev.algsig.match.Algorithm;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scans concatenated records for some of a query's patterns, a chunk at a time. Thread-safe. */
public final class Scanner {
    private static final int CHUNK = 1 << 20;
    private static final int BLOCK_BYTES = 96 << 10;

    private final LogTables field;
    private final Dispatcher dispatcher;
    private final List<Needle> needles;
    private final int[] patterns;
    private final boolean ignoreCase;
    private final int letters;
    private final int longest;

    /** By the index that a hit names, for the patterns that are scanned for. */
    private final int[] lengths;

    private volatile Finder @Nullable [] finders;

    /**
     * Prepares to scan for the needles at the given indexes.
     *
     * @param letters the {@link AsciiCase} flags of the text. If it has letters of one case only, the patterns are put
     *     in that case, and ignoring case costs nothing.
     */
    public Scanner(
            LogTables field,
            Dispatcher dispatcher,
            List<Needle> needles,
            int[] patterns,
            boolean ignoreCase,
            int letters) {
        this.field = field;
        this.dispatcher = dispatcher;
        this.needles = needles;
        this.patterns = patterns;
        this.ignoreCase = ignoreCase;
        this.letters = letters;
        lengths = new int[needles.size()];
        int most = 1;
        for (int pattern : patterns) {
            lengths[pattern] = needles.get(pattern).length();
            most = Math.max(most, lengths[pattern]);
        }
        longest = most;
    }

    /** Returns how many positions to scan in one call. It bounds the hits that a call can return. */
    public int chunk() {
        return Math.max(longest, CHUNK / Math.clamp(patterns.length, 1, 1024));
    }

    int patterns() {
        return patterns.length;
    }

    int length(int pattern) {
        return lengths[pattern];
    }

    /** Tells whether encoded text must be decoded, folded and encoded again. */
    boolean decodes() {
        return ignoreCase && letters == AsciiCase.BOTH;
    }

    /** Returns how many symbols past its last position a scan may read. */
    public int overlap() {
        return longest - 1;
    }

    /** Adds the hits that start in {@code [from, to)} of a full CAS, pattern by pattern. */
    public void scan(CasText text, long from, long to, Hits hits, Tally tally) {
        if (decodes()) {
            scanBlocks(text.length(), from, to, hits, tally, (at, buffer) -> {
                text.decode(dispatcher.kernels(Operation.DECODE, buffer.byteSize()), at, buffer);
                return buffer;
            });
        } else {
            find(text.symbols(), from, to, 0, hits, tally);
        }
    }

    /** Adds the hits that start in {@code [from, to)} of plain symbols, pattern by pattern. */
    void scanPlain(MemorySegment plain, long from, long to, Hits hits, Tally tally) {
        scanBlocks(plain.byteSize() >> field.shift(), from, to, hits, tally, (at, buffer) -> {
            MemorySegment block = plain.asSlice(at << field.shift(), buffer.byteSize());
            return ignoreCase ? buffer.copyFrom(block) : block;
        });
    }

    private interface PlainSource {
        /** Returns as many plain symbols as the buffer holds: in the buffer itself, if they are to be folded. */
        MemorySegment read(long at, MemorySegment buffer);
    }

    private void scanBlocks(long symbols, long from, long to, Hits hits, Tally tally, PlainSource source) {
        int shift = field.shift();
        long step = Math.max(BLOCK_BYTES >> shift, longest);
        long room = (((step + overlap()) << shift) + 63) & -64;

        try (Scratch scratch = Scratch.borrow(2 * room)) {
            for (long at = from; at < to; at += step) {
                long positions = Math.min(step, to - at);
                long bytes = Math.min(positions + overlap(), symbols - at) << shift;
                MemorySegment plain = source.read(at, scratch.slice(0, bytes));
                if (ignoreCase) {
                    AsciiCase.fold(plain, shift);
                }
                MemorySegment cas = scratch.slice(room, bytes);
                dispatcher.kernels(Operation.ENCODE, bytes).encode(field, plain, cas, 0, 0);
                find(cas, 0, positions, at, hits, tally);
            }
        }
    }

    private void find(MemorySegment cas, long from, long to, long origin, Hits hits, Tally tally) {
        Finder[] planned = finders();
        for (int i = 0; i < patterns.length; i++) {
            int pattern = patterns[i];
            long end = Math.min(to, (cas.byteSize() >> field.shift()) - lengths[pattern] + 1);
            if (from < end) {
                planned[i].find(cas, from, end, tally, start -> {
                    hits.add(origin + start, pattern);
                    return true;
                });
            }
        }
    }

    private Finder[] finders() {
        Finder[] planned = finders;
        if (planned == null) {
            planned = new Finder[patterns.length];
            for (int i = 0; i < planned.length; i++) {
                Needle needle = needles.get(patterns[i]);
                Needle cased = ignoreCase ? needle.inCase(letters == AsciiCase.UPPER) : needle;
                planned[i] = Planner.full(cased, dispatcher, Algorithm.AUTO, Planner.ANY_GRAM);
            }
            finders = planned;
        }
        return planned;
    }
}
