package dev.algsig.engine.regex;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Engine;
import dev.algsig.engine.MeasuredSpans;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Scratch;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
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

    /** A record that may take more steps than this, which is about a second's worth, counts as long whatever its length. */
    private static final long MAX_UNWATCHED_STEPS = 1 << 26;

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
        MeasuredSpans spans =
                isPiece ? matchPiece(window, counters) : match(window, filter.candidates(window, counters), counters);
        return spans.cursor(window.from(), window.to());
    }

    private MeasuredSpans matchPiece(Window piece, Counters counters) throws IOException {
        long origin = piece.text().start(piece.firstRecord());
        long bytes = (piece.limit() - origin) << piece.text().field().shift();
        if (bytes > MAX_RECORD_BYTES) {
            throw new IOException(
                    "a record of " + bytes + " bytes is too long for a regular expression; the limit is 715,827,882");
        }
        LongRecord.Source source = () -> {
            counters.candidates += expressions.size();
            return read(piece.text(), origin, piece.limit());
        };
        List<MatchMarks> marks = longRecord(piece.firstRecord()).matches(bytes, source, checkpoint);
        Matches matches = new Matches(piece);
        for (int expression = 0; expression < marks.size(); expression++) {
            matches.turnTo(expression, 0);
            matches.add(marks.get(expression), (int) (piece.from() - origin), (int) (piece.to() - origin));
        }
        return matches.finish();
    }

    private synchronized LongRecord longRecord(int ordinal) {
        LongRecord record = longRecords.computeIfAbsent(ordinal, _ -> new LongRecord(expressions, needsSpans));
        if (longRecords.size() > KEPT_LONG_RECORDS) {
            longRecords.pollFirstEntry();
        }
        return record;
    }

    /** Reads a long record. One that is encoded is decoded off the heap, so that the heap never holds it twice. */
    private Utf8Record read(Text text, long from, long to) throws IOException {
        int shift = text.field().shift();
        MemorySegment plain = text.plain(from, to);
        if (plain != null) {
            return Utf8Record.of(plain, shift);
        }
        try (Scratch scratch = Scratch.borrow((to - from) << shift)) {
            MemorySegment decoded = scratch.slice(0, (to - from) << shift);
            text.read(from, decoded, dispatcher);
            return Utf8Record.of(decoded, shift);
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
        return matches.finish();
    }

    /** The matches in one window, as they are found. */
    private final class Matches implements Regex.MatchSink {
        private final MeasuredSpans spans = new MeasuredSpans();
        private final BitSet empty = new BitSet();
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

        Matches(Window window) {
            this.window = window;
            shift = window.text().field().shift();
        }

        void turnTo(int expression, int index) throws IOException {
            record = index;
            term = firstTerm + expression;
            origin = window.text().start(window.firstRecord() + index);
        }

        void find(int expression, int index) throws IOException {
            byte[] symbols = plain != null ? plain : readWindow();
            turnTo(expression, index);
            int length = (int) (window.text().end(window.firstRecord() + index) - origin);
            int from = offset + ((int) (origin - window.from()) << shift);
            Utf8Record text = shift == 0 && isWellFormed(symbols, from, from + length)
                    ? Utf8Record.wrap(symbols, from, from + length)
                    : Utf8Record.of(MemorySegment.ofArray(symbols).asSlice(from, (long) length << shift), shift);
            Regex regex = expressions.get(expression);
            if ((long) length * regex.size() <= MAX_UNWATCHED_STEPS) {
                text.find(regex, needsSpans, this);
            } else {
                add(
                        new LongRecord(List.of(regex), needsSpans)
                                .matches(length, () -> text, checkpoint)
                                .getFirst(),
                        0,
                        length);
            }
        }

        /** Adds the matches of the record in hand that start in {@code [from, to)}. */
        void add(MatchMarks marks, int from, int to) throws IOException {
            marks.forEach(from, to, this);
            if (marks.hasEmptyMatch()) {
                empty.set(record);
            }
        }

        MeasuredSpans finish() {
            spans.setEmptyMatches(leaf, window.firstRecord(), empty);
            return spans.sorted();
        }

        private boolean isWellFormed(byte[] symbols, int from, int to) {
            if (from < asciiFrom || from > asciiTo) {
                asciiFrom = from;
                asciiTo =
                        Utf8Record.asciiEnd(symbols, from, (int) Math.min(symbols.length, (long) to + ASCII_LOOKAHEAD));
            }
            return to <= asciiTo || Utf8Record.isWellFormed(symbols, asciiTo, to);
        }

        private byte[] readWindow() throws IOException {
            MemorySegment inPlace = window.text().plain(window.from(), window.to());
            byte[] symbols;
            if (inPlace != null && inPlace.heapBase().orElse(null) instanceof byte[] array) {
                symbols = array;
                offset = (int) inPlace.address();
            } else {
                symbols = new byte[(int) (window.to() - window.from()) << shift];
                window.text().read(window.from(), MemorySegment.ofArray(symbols), dispatcher);
            }
            plain = symbols;
            return symbols;
        }

        @Override
        public void accept(int start, int end) throws IOException {
            if (start == end) {
                empty.set(record);
            } else {
                spans.add(origin + start, origin + end, term, 0);
            }
            checkpoint.pass();
        }
    }
}
