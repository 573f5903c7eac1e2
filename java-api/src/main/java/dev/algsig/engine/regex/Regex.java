package dev.algsig.engine.regex;

import dev.algsig.query.Clause;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A compiled regular expression. Thread-safe. */
public interface Regex {
    /** Receives a match, as offsets from the start of its record. */
    interface MatchSink {
        void accept(int start, int end) throws IOException;
    }

    /** Returns a tree of literals that selects every record in which the expression matches, or null if none is known. */
    @Nullable
    Clause required();

    /** Returns roughly the most steps that a byte of text may cost on the way to the next match. */
    int size();

    /** Tells whether there is a match in one record, which is well-formed UTF-8. That is much quicker than locating it. */
    boolean isFound(byte[] utf8, int offset, int length);

    /** Passes on the leftmost matches that do not overlap in one record, which is well-formed UTF-8. */
    void find(byte[] utf8, int offset, int length, MatchSink sink) throws IOException;
}
