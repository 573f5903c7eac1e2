package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import java.util.Arrays;
import java.util.List;

/** The distinct patterns of a search. With both strands, the query has each one's reverse complement right after it. */
public final class Patterns {
    private final List<byte[]> patterns;
    private final boolean bothStrands;

    /** With both strands, the pattern as given for each of the query's. */
    private final int[] owners;

    Patterns(List<byte[]> patterns, boolean bothStrands) {
        this.patterns = patterns;
        this.bothStrands = bothStrands;
        owners = new int[bothStrands ? 3 * patterns.size() : 0];
    }

    /** Starts the query. */
    public Query.Builder query() {
        Query.Builder query = Query.builder();
        int added = 0;
        for (int index = 0; index < patterns.size(); index++) {
            byte[] pattern = patterns.get(index);
            if (isText(pattern)) {
                query.pattern(new String(pattern, UTF_8));
            } else {
                query.pattern(pattern);
            }
            if (bothStrands) {
                owners[added++] = index;
                for (String complement : Strands.reverseComplements(pattern)) {
                    query.pattern(complement);
                    owners[added++] = index;
                }
            }
        }
        return query;
    }

    /** Tells whether every pattern is UTF-8. Those of a file need not be. */
    boolean areText() {
        return patterns.stream().allMatch(Patterns::isText);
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
        return bothStrands ? owners[match.pattern()] : match.pattern();
    }

    char strandOf(Match match) {
        return bothStrands && match.pattern() > 0 && owners[match.pattern() - 1] == indexOf(match) ? '-' : '+';
    }

    byte[] bytes(int index) {
        return patterns.get(index);
    }

    String textOf(Match match) {
        return new String(patterns.get(indexOf(match)), UTF_8);
    }
}
