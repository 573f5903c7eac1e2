package dev.algsig.engine.regex;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.MeasuredSpans;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Window;
import dev.algsig.kernel.Dispatcher;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs a leaf's regular expressions, record by record. A filter first finds the literals that they require, at the speed of the
 * literal engines, and only records that have those are matched.
 */
public final class RegexEngine implements Engine {
    /** Picks the records of a window that are worth matching. */
    public interface Filter {
        /** Returns, for each expression, the records in which it may match, counted from the window's first. Null stands for all. */
        List<@Nullable BitSet> candidates(Window window, Counters counters) throws IOException;
    }

    private static final int WINDOW_SYMBOLS = 256 << 10;
    private static final int ASCII_LOOKAHEAD = 2 << 10;
    private static final int KEPT_LONG_RECORDS = 2 * Runtime.getRuntime().availableProcessors();
    private static final int MAX_RECORD_BYTES = Integer.MAX_VALUE / 3;

    private final List<Regex> expressions;
    private final int firstTerm;
    private final int leaf;
    private final Filter filter;
    private final boolean needsSpans;
    private final Dispatcher dispatcher;
    private final Checkpoint checkpoint;

    /** The latest records of several windows. Each is matched once, and each window takes its share of the spans. */
    private final SequencedMap<Integer, LongRecord> longRecords = new LinkedHashMap<>();

    /**
     * Prepares to find the expressions of a leaf, whose terms are numbered from {@code firstTerm}.
     *
     * @param needsSpans if false, a record's matches are not located, and one span that covers the record stands for them
     */
    public RegexEngine(
            List<Regex> expressions,
            int firstTerm,
            int leaf,
            Filter filter,
            boolean needsSpans,
            Dispatcher dispatcher,
            Checkpoint checkpoint) {
        this.expressions = expressions;
        this.firstTerm = firstTerm;
        this.leaf = leaf;
        this.filter = filter;
        this.needsSpans = needsSpans;
        this.dispatcher = dispatcher;
        this.checkpoint = checkpoint;
    }

    @Override
    public int windowSymbols() {
        return WINDOW_SYMBOLS;
    }

    @Override
    public SpanCursor find(Window window, Counters counters) throws IOException {
        boolean isPiece = window.limit() > window.to()
                || (window.endRecord() - window.firstRecord() == 1
                        && window.text().start(window.firstRecord()) < window.from());
        MeasuredSpans spans = isPiece
                ? longRecord(window.firstRecord()).spans(window, counters)
                : match(window, filter.candidates(window, counters), counters);
        return spans.cursor(window.from(), window.to());
    }

    private synchronized LongRecord longRecord(int ordinal) {
        LongRecord record = longRecords.computeIfAbsent(ordinal, _ -> new LongRecord());
        if (longRecords.size() > KEPT_LONG_RECORDS) {
            longRecords.pollFirstEntry();
        }
        return record;
    }

    private final class LongRecord {
        private @Nullable MeasuredSpans spans;

        synchronized MeasuredSpans spans(Window piece, Counters counters) throws IOException {
            if (spans == null) {
                int ordinal = piece.firstRecord();
                Window whole = new Window(
                        piece.text(), piece.text().start(ordinal), piece.limit(), piece.limit(), ordinal, ordinal + 1);
                spans = match(whole, Collections.nCopies(expressions.size(), null), counters);
            }
            return spans;
        }
    }

    private MeasuredSpans match(Window window, List<@Nullable BitSet> candidates, Counters counters)
            throws IOException {
        Matches matches = new Matches(window);
        int records = window.endRecord() - window.firstRecord();
        for (int expression = 0; expression < expressions.size(); expression++) {
            BitSet some = candidates.get(expression);
            for (int record = some == null ? 0 : some.nextSetBit(0);
                    record >= 0 && record < records;
                    record = some == null ? record + 1 : some.nextSetBit(record + 1)) {
                checkpoint.pass();
                matches.find(expression, record);
                counters.candidates++;
            }
        }
        matches.spans.setEmptyMatches(leaf, window.firstRecord(), matches.empty);
        return matches.spans.sorted();
    }

    /** The matches in one window, as they are found. */
    private final class Matches implements Regex.MatchSink {
        final MeasuredSpans spans = new MeasuredSpans();
        final BitSet empty = new BitSet();
        private final Window window;
        private final int shift;

        /** The window's plain symbols. They are read when the first record needs them. */
        private byte @Nullable [] plain;

        /** The index in {@link #plain} at which the window starts. */
        private int offset;

        /** A stretch of {@link #plain} that is ASCII, so that the records within it need no check of their own. */
        private int asciiFrom;

        private int asciiTo;

        // The record and the expression in hand.
        private int record;
        private long origin;
        private int term;
        private @Nullable Utf8Copy copy;

        Matches(Window window) {
            this.window = window;
            shift = window.text().field().shift();
        }

        void find(int expression, int index) throws IOException {
            byte[] symbols = plain != null ? plain : read();
            record = index;
            term = firstTerm + expression;
            origin = window.text().start(window.firstRecord() + index);
            int from = offset + (int) (origin - window.from());
            int to = offset + (int) (window.text().end(window.firstRecord() + index) - window.from());
            copy = shift == 0 && isWellFormed(symbols, from, to) ? null : new Utf8Copy(symbols, shift, from, to);
            if (copy == null) {
                find(expressions.get(expression), symbols, from, to - from);
            } else {
                find(expressions.get(expression), copy.bytes, 0, copy.bytes.length);
            }
        }

        private boolean isWellFormed(byte[] symbols, int from, int to) {
            if (from < asciiFrom || from > asciiTo) {
                asciiFrom = from;
                asciiTo = Utf8Copy.asciiEnd(symbols, from, (int) Math.min(symbols.length, (long) to + ASCII_LOOKAHEAD));
            }
            return to <= asciiTo || Utf8Copy.isWellFormed(symbols, asciiTo, to);
        }

        private void find(Regex expression, byte[] utf8, int from, int length) throws IOException {
            if (needsSpans) {
                expression.find(utf8, from, length, this);
            } else if (expression.isFound(utf8, from, length)) {
                accept(0, length);
            }
        }

        private byte[] read() throws IOException {
            long bytes = (window.to() - window.from()) << shift;
            if (bytes > MAX_RECORD_BYTES) {
                throw new IOException("a record of " + bytes
                        + " bytes is too long for a regular expression; the limit is 715,827,882");
            }
            MemorySegment inPlace = window.text().plain(window.from(), window.to());
            byte[] symbols;
            if (inPlace != null && inPlace.heapBase().orElse(null) instanceof byte[] array) {
                symbols = array;
                offset = (int) inPlace.address();
            } else {
                symbols = new byte[(int) bytes];
                window.text().read(window.from(), MemorySegment.ofArray(symbols), dispatcher);
            }

            plain = symbols;
            return symbols;
        }

        @Override
        public void accept(int start, int end) throws IOException {
            if (start == end) {
                empty.set(record);
            } else if (copy == null) {
                spans.add(origin + start, origin + end, term, 0);
            } else {
                spans.add(origin + copy.original(start), origin + copy.original(end), term, 0);
            }
            checkpoint.pass();
        }
    }
}
