package dev.algsig.match;

import static java.util.Objects.requireNonNull;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.backend.Backend;
import dev.algsig.engine.set.Dictionary;
import dev.algsig.engine.set.LeaderScan;
import dev.algsig.kernel.Dispatcher;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a set of patterns in plain bytes in one pass, with an Aho-Corasick automaton. Immutable and thread-safe.
 *
 * <p>Duplicates count once, and an empty set matches nothing. The limits are those of a {@link Query}.
 */
public final class ByteMatcher {
    private final Dictionary dictionary;
    private final MatchKind kind;
    private final Dispatcher dispatcher;

    private ByteMatcher(Dictionary dictionary, MatchKind kind, Dispatcher dispatcher) {
        this.dictionary = dictionary;
        this.kind = kind;
        this.dispatcher = dispatcher;
    }

    /** Returns a matcher of all occurrences, on the {@linkplain Backend#configured configured} backend. */
    public static ByteMatcher of(List<byte[]> patterns) {
        return of(patterns, MatchKind.OVERLAPPING, Backend.configured());
    }

    /** Returns a matcher. Of the backend it uses the prefilter for small sets, if there is one. */
    public static ByteMatcher of(List<byte[]> patterns, MatchKind kind, Backend backend) {
        PatternLimits limits = new PatternLimits();
        patterns.forEach(pattern -> limits.add(pattern.length));
        Dispatcher dispatcher = Dispatcher.of(backend.require().toString());
        return new ByteMatcher(new Dictionary(patterns, 0, false), requireNonNull(kind), dispatcher);
    }

    /** Passes each occurrence to the handler until that returns false, and returns how many it passed. */
    public long search(MemorySegment text, OccurrenceHandler handler) {
        Occurrences occurrences = new Occurrences(dictionary, kind, handler);
        new LeaderScan(dictionary, occurrences).scan(text, text.byteSize(), dispatcher);
        return occurrences.count();
    }

    /**
     * Does the same for a stream, which it leaves open. It reads ahead: an occurrence is passed on at the latest when
     * twice the longest pattern's length has come after its start.
     */
    public long search(InputStream text, OccurrenceHandler handler) throws IOException {
        Occurrences occurrences = new Occurrences(dictionary, kind, handler);
        LeaderScan scan = new LeaderScan(dictionary, occurrences);
        byte[] buffer = new byte[occurrences.bufferLength()];
        MemorySegment view = MemorySegment.ofArray(buffer);
        occurrences.stream(
                text::read, buffer, (filled, positions) -> scan.scan(view.asSlice(0, filled), positions, dispatcher));
        return occurrences.count();
    }

    /** Returns the occurrences, as matches with id 0. */
    public List<Match> search(byte[] text) {
        List<Match> matches = new ArrayList<>();
        search(MemorySegment.ofArray(text), (start, end, pattern) -> matches.add(new Match(0, start, end, pattern)));
        return matches;
    }

    /** Returns the number of occurrences. */
    public long count(MemorySegment text) {
        return search(text, (_, _, _) -> true);
    }

    /** Returns about how many bytes of heap the matcher holds. */
    public long byteSize() {
        return dictionary.byteSize();
    }
}
