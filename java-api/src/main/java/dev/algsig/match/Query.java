package dev.algsig.match;

import static java.util.Objects.requireNonNull;

import dev.algsig.automaton.PatternLimits;
import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import dev.algsig.query.Matching;
import dev.algsig.query.Strands;
import dev.algsig.term.PreparedQuery;
import dev.algsig.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What to look for. Immutable and thread-safe, with value equality.
 *
 * <p>The simplest query is a set of patterns, and selects the records in which any of them occurs. {@link #and}, {@link #or}
 * and {@link #not} combine queries into a tree. A selected record's matches are those of all the tree's patterns, but for any
 * under a {@code not}. Patterns are numbered from left to right.
 *
 * {@snippet :
 * Query query = Query.builder().pattern("disk").wholeWord(true).build().and(Query.not(Query.of("DEBUG")));
 * }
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

    /** The most levels in a tree. A chain of {@code and}, or of {@code or}, counts as one however long it is. */
    public static final int MAX_DEPTH = 64;

    private final Clause root;
    private final PreparedQuery prepared;

    /** The patterns and their bytes, as they count towards the limits. */
    private final long countedPatterns;

    private final long countedBytes;

    private Query(Clause root, long countedPatterns, long countedBytes) {
        if (root.depth() > MAX_DEPTH) {
            throw new IllegalArgumentException("the query is nested too deeply; the limit is " + MAX_DEPTH + " levels");
        }
        this.root = root;
        this.countedPatterns = countedPatterns;
        this.countedBytes = countedBytes;
        prepared = new PreparedQuery(root);
    }

    PreparedQuery prepared() {
        return prepared;
    }

    private static void checkTotals(long patterns, long bytes) {
        if (patterns > MAX_PATTERNS || bytes > MAX_TOTAL_BYTES) {
            throw new IllegalArgumentException(
                    "too many patterns; the limit is 10 million, and 1 GiB in all, counting both strands");
        }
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

    /** Returns the query for the records that all of these select. With no queries, that is every record. */
    public static Query allOf(List<Query> queries) {
        return junction(true, queries);
    }

    /** Returns the query for the records that any of these selects. */
    public static Query anyOf(List<Query> queries) {
        return junction(false, queries);
    }

    private static Query junction(boolean all, List<Query> queries) {
        List<Clause> clauses = new ArrayList<>();
        long patterns = 0;
        long bytes = 0;
        for (Query query : queries) {
            clauses.add(query.root);
            // Even an empty query counts, or a tree that reuses its branches could grow without limit.
            patterns += Math.max(1, query.countedPatterns);
            bytes += query.countedBytes;
        }
        checkTotals(patterns, bytes);
        return clauses.size() == 1 ? queries.getFirst() : new Query(Clause.Junction.of(all, clauses), patterns, bytes);
    }

    /** Returns the query for the records that another does not select. It has no matches of its own. */
    public static Query not(Query query) {
        return new Query(new Clause.Not(query.root), query.countedPatterns, query.countedBytes);
    }

    /** Returns the query for the records that both this and another select. */
    public Query and(Query other) {
        return allOf(List.of(this, other));
    }

    /** Returns the query for the records that this or another selects. */
    public Query or(Query other) {
        return anyOf(List.of(this, other));
    }

    /** Returns the number of patterns. */
    public int size() {
        return prepared.patterns().size();
    }

    /** Returns a copy of a pattern, as it is searched for among symbols of 8 or 16 bits. */
    public byte[] pattern(int index, int symbolBits) {
        if (symbolBits != 8 && symbolBits != 16) {
            throw new IllegalArgumentException("symbols have 8 or 16 bits, not " + symbolBits);
        }
        return prepared.patterns().get(index).symbols(symbolBits).clone();
    }

    /** Tells whether every part of the query ignores case in records of a kind. */
    public boolean ignoresCase(RecordKind kind) {
        requireNonNull(kind);
        return everyLeaf(leaf -> leaf.ignoresCase(kind == RecordKind.SEQUENCE));
    }

    /** Tells whether all the patterns are encoded. */
    public boolean isEncoded() {
        return everyLeaf(Leaf::encoded);
    }

    /** Tells whether an index may answer every part of the query. */
    public boolean usesIndex() {
        return everyLeaf(Leaf::useIndex);
    }

    private boolean everyLeaf(Predicate<Leaf> test) {
        boolean[] all = {true};
        root.forEachLeaf(true, (leaf, _) -> all[0] &= test.test(leaf));
        return all[0];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query that && root.equals(that.root);
    }

    @Override
    public int hashCode() {
        return root.hashCode();
    }

    /** Returns the query in words, such as {@code ("disk" [whole word] and not "DEBUG")}. Long patterns and sets are cut short. */
    @Override
    public String toString() {
        return root.toString();
    }

    /** Builds a {@link Query}. It takes up to 10 million patterns, of up to 16 MiB each and 1 GiB in all. Not thread-safe. */
    public static final class Builder {
        private final List<Literal> patterns = new ArrayList<>(1);
        private long totalBytes;
        private @Nullable Boolean ignoreCase;
        private boolean encoded;
        private boolean useIndex = true;
        private boolean wholeWord;
        private boolean wholeRecord;
        private boolean bothStrands;
        private boolean regex;
        private boolean iupac;
        private int mismatches = -1;
        private int edits = -1;

        private Builder() {}

        /** Adds text, which is UTF-8 among 8-bit symbols and UTF-16 among 16-bit ones. A lone surrogate is refused. */
        public Builder pattern(String text) {
            return add(new Literal(Unicode.symbols(text, 8, "the pattern"), true));
        }

        /** Adds a copy of these symbols. */
        public Builder pattern(byte[] symbols) {
            return add(new Literal(symbols.clone(), false));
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

        /** Sets whether a match must have no letter, digit, combining mark or underscore on either side. */
        public Builder wholeWord(boolean wholeWord) {
            this.wholeWord = wholeWord;
            return this;
        }

        /** Sets whether a match must be its whole record. */
        public Builder wholeRecord(boolean wholeRecord) {
            this.wholeRecord = wholeRecord;
            return this;
        }

        /**
         * Sets whether each pattern's reverse complement matches too; {@link Span#isReverse} tells which did. The patterns must be
         * IUPAC nucleotide codes, and count twice towards the limits. The complement of one with neither T nor U is sought both as
         * DNA and as RNA.
         */
        public Builder bothStrands(boolean bothStrands) {
            this.bothStrands = bothStrands;
            return this;
        }

        /**
         * Sets whether the patterns are regular expressions, which needs the artifact {@code algsig-regex}. The syntax is that of
         * {@link java.util.regex.Pattern}, less backreferences, look-around and possessive forms, and with POSIX classes such as {@code [[:upper:]]}. Finding a match takes time that is linear in the text.
         * A match lies within one record, and an expression's matches do not overlap. An empty one selects its record, but is not
         * reported.
         */
        public Builder regex(boolean regex) {
            this.regex = regex;
            return this;
        }

        /**
         * Sets whether the patterns are IUPAC codes. A code matches a letter whose bases are all among its own, so N in the text
         * matches only N. T and U are the same base.
         */
        public Builder iupac(boolean iupac) {
            this.iupac = iupac;
            return this;
        }

        /** Makes every stretch of a pattern's length a match if it differs in at most this many symbols, fewer than the pattern has. */
        public Builder mismatches(int max) {
            mismatches = checkErrors(max);
            return this;
        }

        /**
         * Allows this many substitutions, insertions and deletions, fewer than the pattern has symbols. Of neighbouring places where a
         * match could end, only the one with the fewest edits is reported.
         */
        public Builder edits(int max) {
            edits = checkErrors(max);
            return this;
        }

        private static int checkErrors(int max) {
            if (max < 0) {
                throw new IllegalArgumentException("the number of mismatches or edits must be at least 0, not " + max);
            }
            return max;
        }

        private Matching matching() {
            boolean approximate = iupac || mismatches >= 0 || edits >= 0;
            if (mismatches >= 0 && edits >= 0) {
                throw new IllegalArgumentException(
                        "mismatches and edits exclude each other, since an edit may be a mismatch; give one");
            }
            if (regex && (approximate || bothStrands)) {
                throw new IllegalArgumentException(
                        "a regular expression cannot have IUPAC codes, mismatches, edits or both strands; give one or the other");
            }
            if (encoded && (regex || approximate)) {
                throw new IllegalArgumentException("an encoded pattern is matched exactly; give it as plain text");
            }
            // A complement may mix T and U only where it is compared symbol by symbol, so even 0 mismatches needs that.
            boolean compares = iupac || mismatches > 0 || (mismatches == 0 && bothStrands);
            Matching.Kind kind = regex
                    ? Matching.Kind.REGEX
                    : edits >= 0 ? Matching.Kind.EDITS : compares ? Matching.Kind.MISMATCHES : Matching.Kind.EXACT;
            return new Matching(kind, Math.max(0, Math.max(mismatches, edits)), iupac);
        }

        /** Says that each pattern is the full CAS of what to look for, in the field of the records. */
        public Builder encoded(boolean encoded) {
            this.encoded = encoded;
            return this;
        }

        /** Sets whether an index or a log's templates may spare reading the text, as they may by default. The matches are the same either way. */
        public Builder useIndex(boolean useIndex) {
            this.useIndex = useIndex;
            return this;
        }

        /** Returns the query, or refuses options that contradict each other and patterns that do not suit them. */
        public Query build() {
            if (encoded && patterns.stream().anyMatch(Literal::isText)) {
                throw new IllegalArgumentException("an encoded pattern is bytes, not text");
            }
            Matching matching = matching();
            int strands = bothStrands ? 2 : 1;
            if (bothStrands) {
                if (encoded) {
                    throw new IllegalArgumentException(
                            "an encoded pattern has no reverse complement; give it as plain text");
                }
                checkTotals(2L * patterns.size(), 2 * totalBytes);
                patterns.forEach(Strands::check);
            }
            Extent extent = wholeRecord ? Extent.WHOLE_RECORD : wholeWord ? Extent.WHOLE_WORD : Extent.ANYWHERE;
            Query query = new Query(
                    new Leaf(List.copyOf(patterns), matching, ignoreCase, extent, bothStrands, encoded, useIndex),
                    (long) strands * patterns.size(),
                    strands * totalBytes);
            if (matching.kind() != Matching.Kind.EXACT) {
                query.prepared.compile();
            }
            return query;
        }
    }
}
