package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.report.Patterns;
import dev.algsig.match.GrepExpression;
import dev.algsig.match.Query;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options that say what counts as a match of a pattern. */
final class MatchOptions implements OptionGroup {
    private final Map<String, GrepExpression> expressions = new HashMap<>();
    private boolean regex;
    private boolean iupac;
    private @Nullable Integer mismatches;
    private @Nullable Integer edits;
    private boolean bothStrands;
    private boolean ignoreCase;
    private boolean respectCase;
    private boolean wholeWords;
    private boolean wholeRecords;
    private boolean fixed;
    private boolean noIndex;

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(flag("-E --regex", "The patterns are regular expressions.", on -> regex = on));
        options.add(flag("-F --fixed-strings", "The patterns are literal text (default).", on -> fixed = on));
        options.add(flag("--iupac", "The patterns are IUPAC codes, so R matches A or G.", on -> iupac = on));
        options.add(
                value("--mismatches", "K", Integer.class, "Allow up to K symbols to differ.", max -> mismatches = max));
        options.add(value(
                "--edits",
                "K",
                Integer.class,
                "Allow up to K substitutions, insertions and deletions.",
                max -> edits = max));
        options.add(flag("--both-strands", "Find each pattern's reverse complement too.", on -> bothStrands = on));
        options.add(flag("-i --ignore-case", "Ignore case (default for sequences).", on -> ignoreCase = on));
        options.add(flag("-s --case-sensitive", "Respect case (default for all else).", on -> respectCase = on));
        options.add(flag("-w --word", "Match whole words only.", on -> wholeWords = on));
        options.add(flag("-x --line-regexp", "Match whole records only.", on -> wholeRecords = on));
        options.add(flag("--no-index", "Scan, even where an index could answer.", on -> noIndex = on));
    }

    /** Refuses -i with -s, and -E with -F. The query refuses the other contradictions. */
    void check() {
        if (regex && fixed) {
            throw new IllegalArgumentException("-E and -F contradict each other; give one");
        }
        if (ignoreCase && respectCase) {
            throw new IllegalArgumentException("-i and -s contradict each other; give one");
        }
    }

    boolean isRegex() {
        return regex;
    }

    boolean isIupac() {
        return iupac;
    }

    boolean allowsErrors() {
        return mismatches != null || edits != null;
    }

    boolean hasBothStrands() {
        return bothStrands;
    }

    /** Tells whether a match may have at least one error. */
    boolean isInexact() {
        return (mismatches != null && mismatches > 0) || (edits != null && edits > 0);
    }

    /** Tells whether the user has said that the patterns are literal text. */
    boolean isFixed() {
        return fixed;
    }

    GrepExpression expression(String text) {
        return expressions.computeIfAbsent(text, _ -> GrepExpression.of(text, ignoreCase));
    }

    /** Returns the query for the records that match any of the patterns. */
    Query anyOf(List<byte[]> patterns) {
        Query.Builder query = Query.builder()
                .regex(regex)
                .iupac(iupac)
                .wholeWord(wholeWords)
                .wholeRecord(wholeRecords)
                .bothStrands(bothStrands)
                .useIndex(!noIndex);
        if (ignoreCase || respectCase) {
            query.ignoreCase(ignoreCase);
        }
        if (mismatches != null) {
            query.mismatches(mismatches);
        }
        if (edits != null) {
            query.edits(edits);
        }
        for (byte[] pattern : patterns) {
            if (Patterns.isText(pattern)) {
                String text = new String(pattern, UTF_8);
                query.pattern(regex ? expression(text).pattern() : text);
            } else {
                query.pattern(pattern);
            }
        }
        return query.build();
    }
}
