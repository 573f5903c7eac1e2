package dev.algsig.testing;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Random records, queries on them, and the matches of a naive search. A record's id is its index. */
public final class Corpus {
    private final int bits;
    private final byte[] text;
    private final List<byte[]> records = new ArrayList<>();

    private Corpus(int bits, byte[] text) {
        this.bits = bits;
        this.text = text;
    }

    public static Corpus random(SplittableRandom random, int bits, int mostSymbols) {
        int symbols = 1 + Samples.skewed(random, mostSymbols - 1);
        Corpus corpus = new Corpus(bits, Samples.text(random, bits, symbols));
        int typical = 1 + Samples.skewed(random, symbols);
        for (int at = 0; at < symbols; ) {
            int end = Math.min(symbols, at + random.nextInt(2 * typical + 1));
            corpus.records.add(Arrays.copyOfRange(corpus.text, at * bits / 8, end * bits / 8));
            at = end;
        }
        return corpus;
    }

    public List<byte[]> records() {
        return records;
    }

    /** Returns a query for a few pieces of the text, some of which span two records. */
    public Query.Builder query(SplittableRandom random) {
        Query.Builder query = Query.builder().ignoreCase(random.nextInt(3) == 0);
        for (int n = random.nextBoolean() ? 1 : random.nextInt(4); n > 0; n--) {
            query.pattern(Samples.pattern(random, text, bits, 400));
        }
        return query;
    }

    public List<Match> matches(Query query) {
        List<Match> matches = new ArrayList<>();
        for (int id = 0; id < records.size(); id++) {
            matches.addAll(matches(query, bits, id, RecordKind.TEXT, records.get(id)));
        }
        return matches;
    }

    public static List<Match> matches(Query query, int bits, long id, RecordKind kind, byte[] record) {
        boolean fold = query.ignoresCase(kind);
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < query.size(); i++) {
            byte[] pattern = query.pattern(i, bits);
            if (fold) {
                matches.addAll(NaiveCase.search(id, record, i, pattern, bits));
                continue;
            }
            for (long start : Naive.search(record, pattern, bits)) {
                matches.add(new Match(id, start, start + pattern.length / (bits / 8), i));
            }
        }
        matches.sort(Comparator.comparingLong(Match::start).thenComparingInt(Match::pattern));
        return matches;
    }
}
