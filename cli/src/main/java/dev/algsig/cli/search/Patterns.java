package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** The distinct patterns of a search. With both strands, the query has each one's reverse complement right after it. */
public final class Patterns {
    private final List<byte[]> patterns;
    private final boolean bothStrands;

    Patterns(List<byte[]> patterns, boolean bothStrands) {
        this.patterns = patterns;
        this.bothStrands = bothStrands;
    }

    /** Starts the query. */
    public Query.Builder query() {
        Query.Builder query = Query.builder();
        for (byte[] pattern : patterns) {
            if (isText(pattern)) {
                query.pattern(new String(pattern, UTF_8));
            } else {
                query.pattern(pattern);
            }
            if (bothStrands) {
                query.pattern(Strands.reverseComplement(pattern));
            }
        }
        return query;
    }

    /** Tells whether every pattern is UTF-8. Those of a file need not be. */
    boolean areText() {
        return patterns.stream().allMatch(Patterns::isText);
    }

    /** Tells whether a pattern has a letter that can also be spelled with a combining accent, and none is so spelled. */
    public boolean areComposed() {
        boolean composed = false;
        for (byte[] pattern : patterns) {
            String text = new String(pattern, UTF_8);
            if (text.length() < pattern.length) {
                if (!Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
                    return false;
                }
                composed |= !Normalizer.isNormalized(text, Normalizer.Form.NFD);
            }
        }
        return composed;
    }

    /** Tells whether a pattern is well-formed UTF-8. */
    static boolean isText(byte[] pattern) {
        return Arrays.equals(pattern, new String(pattern, UTF_8).getBytes(UTF_8));
    }

    int size() {
        return patterns.size();
    }

    boolean hasBothStrands() {
        return bothStrands;
    }

    /** Returns the index of the pattern, as given, that a match is of. */
    int indexOf(Match match) {
        return bothStrands ? match.pattern() / 2 : match.pattern();
    }

    char strandOf(Match match) {
        return bothStrands && match.pattern() % 2 == 1 ? '-' : '+';
    }

    byte[] bytes(int index) {
        return patterns.get(index);
    }

    String textOf(Match match) {
        return new String(patterns.get(indexOf(match)), UTF_8);
    }
}
