package dev.algsig.match;

import static java.util.Objects.requireNonNull;

import dev.algsig.cas.CasCodec;
import dev.algsig.engine.Counters;
import dev.algsig.engine.Technique;
import dev.algsig.engine.literal.Finder;
import dev.algsig.engine.literal.Finders;
import dev.algsig.engine.literal.Needle;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import java.lang.foreign.MemorySegment;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/**
 * Finds one pattern in encoded records, overlapping occurrences included. Immutable and thread-safe.
 *
 * <p>A full CAS is never decoded. A partial CAS is decoded up to the last place where signatures match, because there
 * equal signatures do not prove a match.
 */
public final class CasSearcher {
    private final LogTables field;
    private final int length;
    private final Finder finder;

    private CasSearcher(Needle needle, Finder finder) {
        this.field = needle.field();
        this.length = needle.length();
        this.finder = finder;
    }

    /** Returns a searcher for a plain pattern in records that this codec encoded. It runs on the codec's backend. */
    public static CasSearcher of(CasCodec codec, byte[] pattern) {
        return builder(codec, pattern).build();
    }

    /** Starts a searcher like {@link #of}'s. */
    public static Builder builder(CasCodec codec, byte[] pattern) {
        return new Builder(codec, Query.of(pattern));
    }

    /** Passes the offset of each occurrence, in symbols and ascending, to the handler until that returns false. */
    public SearchStats search(MemorySegment cas, LongPredicate handler) {
        long starts = field.symbolsIn(cas.byteSize()) - length + 1;
        Counters counters = new Counters();
        if (starts > 0) {
            finder.find(cas, 0, starts, counters, start -> {
                counters.matches++;
                return handler.test(start);
            });
        }
        return new Statistics(counters);
    }

    /** Returns the offsets of all occurrences. */
    public long[] search(MemorySegment cas) {
        LongStream.Builder starts = LongStream.builder();
        search(cas, start -> {
            starts.add(start);
            return true;
        });
        return starts.build().toArray();
    }

    /** Returns the offsets of all occurrences. */
    public long[] search(byte[] cas) {
        return search(MemorySegment.ofArray(cas));
    }

    /** Returns the number of occurrences. */
    public long count(MemorySegment cas) {
        return search(cas, _ -> true).matches();
    }

    /** Builds a {@link CasSearcher}. Not thread-safe. */
    public static final class Builder {
        private final CasCodec codec;
        private final Query pattern;
        private Algorithm algorithm = Algorithm.AUTO;
        private int gram = Finders.ANY_GRAM;
        private boolean encoded;

        private Builder(CasCodec codec, Query pattern) {
            this.codec = requireNonNull(codec);
            this.pattern = pattern;
        }

        /** Sets the algorithm. The default is {@link Algorithm#AUTO}. */
        public Builder algorithm(Algorithm algorithm) {
            this.algorithm = requireNonNull(algorithm);
            return this;
        }

        /**
         * Chooses {@link Algorithm#SHIFT} with n-grams of this size, at most the pattern's. Otherwise n follows from
         * the pattern's alphabet. A partial CAS allows only its own n.
         */
        public Builder gram(int gram) {
            if (gram < 1) {
                throw new IllegalArgumentException("an n-gram has at least 1 symbol, not " + gram);
            }
            this.gram = gram;
            return algorithm(Algorithm.SHIFT);
        }

        /** Says that the pattern, too, has been encoded by the codec. */
        public Builder encoded(boolean encoded) {
            this.encoded = encoded;
            return this;
        }

        /** Returns the searcher, or throws {@link IllegalArgumentException} if the options do not suit the codec. */
        public CasSearcher build() {
            LogTables field = LogTables.of(codec.field().bits(), codec.field().alpha());
            byte[] symbols = pattern.pattern(0, field.bits());
            Technique technique = algorithm == Algorithm.AUTO ? null : Technique.valueOf(algorithm.name());
            if (codec.gram().isPresent()) {
                Needle needle = Needle.ofPlain(field, encoded ? codec.decode(symbols) : symbols);
                return new CasSearcher(needle, Finders.partial(needle, codec, technique, gram));
            }
            Needle needle = encoded ? Needle.ofEncoded(field, symbols) : Needle.ofPlain(field, symbols);
            return new CasSearcher(
                    needle, Finders.full(needle, Dispatcher.of(codec.backend().toString()), technique, gram));
        }
    }
}
