package dev.algsig.match;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.engine.set.Dictionary;
import dev.algsig.engine.set.LeaderScan;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a set of patterns in Unicode text in one pass, with an Aho-Corasick automaton. Immutable and thread-safe.
 *
 * <p>Offsets count {@code char}s. A pattern with a lone surrogate is refused, so half a pair never matches. Duplicates
 * count once, and an empty set matches nothing. The limits are those of a {@link Query}.
 */
public final class TextMatcher {
    private final Dictionary dictionary;
    private final MatchKind kind;

    private TextMatcher(Dictionary dictionary, MatchKind kind) {
        this.dictionary = dictionary;
        this.kind = kind;
    }

    /** Returns a matcher of all occurrences. */
    public static TextMatcher of(List<String> patterns) {
        return of(patterns, MatchKind.OVERLAPPING);
    }

    /** Returns a matcher. */
    public static TextMatcher of(List<String> patterns, MatchKind kind) {
        PatternLimits limits = new PatternLimits();
        patterns.forEach(pattern -> limits.add(Unicode.symbols(pattern, 8, "a pattern").length));
        List<byte[]> symbols =
                patterns.stream().map(pattern -> pattern.getBytes(UTF_16LE)).toList();
        return new TextMatcher(new Dictionary(symbols, 1, false), requireNonNull(kind));
    }

    /** Passes each occurrence to the handler until that returns false, and returns how many it passed. */
    public long search(CharSequence text, OccurrenceHandler handler) {
        Occurrences occurrences = new Occurrences(dictionary, kind, handler);
        LeaderScan.Source source = (from, count, into) -> text.getChars((int) from, (int) from + count, into, 0);
        new LeaderScan(dictionary, occurrences).scan(source, text.length(), text.length());
        return occurrences.count();
    }

    /**
     * Does the same for a reader, which it leaves open. It reads ahead: an occurrence is passed on at the latest when
     * twice the longest pattern's length has come after its start.
     */
    public long search(Reader text, OccurrenceHandler handler) throws IOException {
        Occurrences occurrences = new Occurrences(dictionary, kind, handler);
        LeaderScan scan = new LeaderScan(dictionary, occurrences);
        char[] buffer = new char[occurrences.bufferLength()];
        LeaderScan.Source source = (from, count, into) -> System.arraycopy(buffer, (int) from, into, 0, count);
        occurrences.stream(text::read, buffer, (filled, positions) -> scan.scan(source, filled, positions));
        return occurrences.count();
    }

    /** Returns the occurrences, as matches with id 0. */
    public List<Match> search(CharSequence text) {
        List<Match> matches = new ArrayList<>();
        search(text, (start, end, pattern) -> matches.add(new Match(0, start, end, pattern)));
        return matches;
    }

    /** Returns the number of occurrences. */
    public long count(CharSequence text) {
        return search(text, (_, _, _) -> true);
    }

    /** Returns about how many bytes of heap the matcher holds. */
    public long byteSize() {
        return dictionary.byteSize();
    }
}
