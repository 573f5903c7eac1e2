package dev.algsig.match;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.match.engine.Unicode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to look for: any number of patterns, each matched exactly and by itself. Immutable and thread-safe.
 *
 * <p>Many patterns in one query are much faster than as many queries: their lookups overlap, or one automaton finds
 * them all. A query keeps that automaton, so use it again rather than build another. A pattern that is given twice is
 * reported twice, and a query of no patterns matches nothing.
 */
public final class Query {
    /** The most bytes in one pattern. Text counts as UTF-8. */
    public static final int MAX_PATTERN_BYTES = PatternLimits.PATTERN_BYTES;

    /** The most patterns in a query. */
    public static final int MAX_PATTERNS = PatternLimits.PATTERNS;

    /** The most bytes in all patterns together. */
    public static final int MAX_TOTAL_BYTES = PatternLimits.TOTAL_BYTES;

    /** The bytes are UTF-8 if there is text. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Literal(byte[] bytes, @Nullable String text) {}

    private final List<Literal> patterns;
    private final @Nullable Boolean ignoreCase;
    private final boolean encoded;
    private final boolean useIndex;

    private Query(Builder builder) {
        patterns = List.copyOf(builder.patterns);
        ignoreCase = builder.ignoreCase;
        encoded = builder.encoded;
        useIndex = builder.useIndex;
    }

    /** Returns the query for one piece of text. */
    public static Query of(String pattern) {
        return builder().pattern(pattern).build();
    }

    /** Returns the query for one run of symbols. */
    public static Query of(byte[] pattern) {
        return builder().pattern(pattern).build();
    }

    /** Returns the query for several pieces of text. A match's {@link Match#pattern} is an index into the list. */
    public static Query of(List<String> patterns) {
        Builder builder = builder();
        patterns.forEach(builder::pattern);
        return builder.build();
    }

    /** Starts a query with no patterns. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of patterns. */
    public int size() {
        return patterns.size();
    }

    /** Returns a copy of a pattern, as it is searched for among symbols of 8 or 16 bits. */
    public byte[] pattern(int index, int symbolBits) {
        if (symbolBits != 8 && symbolBits != 16) {
            throw new IllegalArgumentException("symbols have 8 or 16 bits, not " + symbolBits);
        }
        Literal pattern = patterns.get(index);
        return symbolBits == 16 && pattern.text() != null
                ? pattern.text().getBytes(UTF_16LE)
                : pattern.bytes().clone();
    }

    /** Tells whether the query ignores case in records of a kind. */
    public boolean ignoresCase(RecordKind kind) {
        requireNonNull(kind);
        return ignoreCase != null ? ignoreCase : kind == RecordKind.SEQUENCE;
    }

    /** Tells whether the patterns are encoded. */
    public boolean isEncoded() {
        return encoded;
    }

    /** Tells whether an index may answer the query. */
    public boolean usesIndex() {
        return useIndex;
    }

    /** Builds a {@link Query}. It takes up to 10 million patterns, of up to 16 MiB each and 1 GiB in all. Not thread-safe. */
    public static final class Builder {
        private final List<Literal> patterns = new ArrayList<>(1);
        private long totalBytes;
        private @Nullable Boolean ignoreCase;
        private boolean encoded;
        private boolean useIndex = true;

        private Builder() {}

        /** Adds text, which is UTF-8 among 8-bit symbols and UTF-16 among 16-bit ones. A lone surrogate is refused. */
        public Builder pattern(String text) {
            return add(new Literal(Unicode.symbols(text, 8, "the pattern"), text));
        }

        /** Adds a copy of these symbols. */
        public Builder pattern(byte[] symbols) {
            return add(new Literal(symbols.clone(), null));
        }

        private Builder add(Literal pattern) {
            int bytes = pattern.bytes().length;
            PatternLimits.check(bytes, patterns.size(), totalBytes);
            totalBytes += bytes;
            patterns.add(pattern);
            return this;
        }

        /**
         * Sets whether letters match in any case. By default they do in sequences, and not in text.
         *
         * <p>ASCII letters fold among themselves, and other letters by Unicode simple folding, in any locale. In a
         * pattern that is not well-formed UTF-8 or UTF-16, only ASCII letters fold.
         */
        public Builder ignoreCase(boolean ignoreCase) {
            this.ignoreCase = ignoreCase;
            return this;
        }

        /** Says that each pattern is the full CAS of what to look for, in the field of the records. */
        public Builder encoded(boolean encoded) {
            this.encoded = encoded;
            return this;
        }

        /** Sets whether an index may be used, as it is by default. The matches are the same either way. */
        public Builder useIndex(boolean useIndex) {
            this.useIndex = useIndex;
            return this;
        }

        /** Returns the query. */
        public Query build() {
            if (encoded && patterns.stream().anyMatch(pattern -> pattern.text() != null)) {
                throw new IllegalArgumentException("an encoded pattern is bytes, not text");
            }
            return new Query(this);
        }
    }
}
