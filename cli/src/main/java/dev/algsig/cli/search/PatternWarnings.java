package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.report.Patterns;
import dev.algsig.match.GrepExpression;
import java.util.HashSet;
import java.util.Set;

/** Warns of patterns that are valid, but that a user of grep, ripgrep or seqkit is likely to mean in another way. */
final class PatternWarnings {
    /** A file of patterns may have the same fault in every line. */
    private static final int MAX_WARNINGS = 10;

    private static final String BASES = "ACGTUNacgtun";
    private static final String OPERATORS = "^$[]{}()|*+?";

    /** Fewer letters than this say too little about whether a pattern is a sequence. */
    private static final int MIN_LETTERS = 4;

    private final MatchOptions matching;
    private final Console console;
    private final Set<String> given = new HashSet<>();

    PatternWarnings(MatchOptions matching, Console console) {
        this.matching = matching;
        this.console = console;
    }

    void check(byte[] pattern) {
        if (matching.isRegex()) {
            GrepExpression expression = matching.expression(new String(pattern, UTF_8));
            expression.warnings().forEach(this::warn);

            return;
        }
        if (matching.isInexact() && Patterns.isText(pattern) && new String(pattern, UTF_8).length() < pattern.length) {
            warn("a pattern has characters outside ASCII, and --edits and --mismatches count bytes,"
                    + " so a change of one such character may cost 2 to 4");
        }
        if (!matching.isFixed() && !isWord(pattern)) {
            checkOperators(pattern);
        }
    }

    private void checkOperators(byte[] pattern) {
        boolean anchored = pattern[0] == '^' || pattern[pattern.length - 1] == '$';
        if (matching.allowsErrors() && anchored) {
            warn("a pattern has ^ or $, which is no anchor with --edits or --mismatches, but a character that costs an"
                    + " error; remove it, or give -F if it is meant");
        } else if (isSequenceWith(OPERATORS, pattern)) {
            warn("a sequence pattern has an operator such as ^ or [, which matches only itself; "
                    + (matching.allowsErrors()
                            ? "for a choice of bases, give --iupac and their code"
                            : "if it is a regular expression, give -E"));
        } else if (isSequenceWith(",", pattern)) {
            warn("a sequence pattern has a comma, which matches only itself; give each pattern with its own -e");
        }
    }

    /** A quick test that spares millions of plain sequences the others. */
    private static boolean isWord(byte[] pattern) {
        for (byte b : pattern) {
            int lower = b | ' ';
            if (lower < 'a' || lower > 'z') {
                return false;
            }
        }
        return true;
    }

    /**
     * Tells whether a pattern has one of the marks, and is a sequence otherwise. Where errors are allowed, any capitals count as one,
     * for the sake of proteins and IUPAC codes. An exact pattern must be bases in capitals, since {@code cat(} is likely to be code.
     */
    private boolean isSequenceWith(String marks, byte[] pattern) {
        int letters = 0;
        boolean marked = false;
        boolean inCount = false;
        for (byte b : pattern) {
            boolean capital = b >= 'A' && b <= 'Z';
            boolean base = BASES.indexOf(b) >= 0;
            if (matching.allowsErrors() ? capital || base : capital && base) {
                letters++;
            } else if (marks.indexOf(b) >= 0) {
                marked = true;
                inCount = b == '{';
            } else if (!inCount && b != '.') {
                return false;
            }
        }
        return marked && letters >= MIN_LETTERS;
    }

    private void warn(String warning) {
        if (given.size() < MAX_WARNINGS && given.add(warning)) {
            console.warn(warning);
        }
    }
}
