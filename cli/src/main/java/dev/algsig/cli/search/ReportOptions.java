package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.report.Excerpt;
import dev.algsig.cli.report.GroupedReport;
import dev.algsig.cli.report.JsonReport;
import dev.algsig.cli.report.MatchReport;
import dev.algsig.cli.report.PatternCountReport;
import dev.algsig.cli.report.Patterns;
import dev.algsig.cli.report.Prefix;
import dev.algsig.cli.report.Report;
import dev.algsig.cli.report.TextReport;
import dev.algsig.cli.report.WholeReport;
import dev.algsig.match.Search;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options that say what to print, and the report that they choose. */
final class ReportOptions implements OptionGroup {
    /** The values of {@code --color}. */
    enum When {
        AUTO,
        ALWAYS,
        NEVER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The files that {@code -l} or {@code -L} lists. */
    enum Listed {
        SELECTED,
        OTHERS
    }

    private final ContextOptions context = new ContextOptions();
    private @Nullable When colour;
    private @Nullable Listed listed;
    private boolean quiet;
    private boolean onlyMatches;
    private boolean countRecords;
    private boolean countMatches;
    private boolean countPerPattern;
    private boolean json;
    private boolean noFileNames;
    private boolean lineNumbers;
    private @Nullable Integer window;

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(flag("-c --count", "Print the number of matching records.", on -> countRecords = on));
        options.add(flag(
                "--count-matches",
                "Print the number of occurrences, overlapping ones included.",
                on -> countMatches = on));
        options.add(flag(
                "--count-per-pattern", "Print the number of occurrences of each pattern.", on -> countPerPattern = on));
        options.add(flag("--json", "Print a JSON object for each occurrence.", on -> json = on));
        options.add(value(
                "--window",
                "N",
                Integer.class,
                "Print each match with N characters on either side.",
                characters -> window = characters));
        options.add(flag(
                "-h --no-filename",
                "Print no file name, and no line number unless -n is given. Alone, show this help.",
                on -> noFileNames = on));
        options.add(flag(
                "-n --line-number", "Print line numbers, which is the default without -h.", on -> lineNumbers = on));
        options.add(flag("-H --with-filename", "Print file names (default).", on -> noFileNames = !on));
        options.add(
                flag("-o --only-matching", "Print each match alone, on a line of its own.", on -> onlyMatches = on));
        options.add(flag(
                "-l --files-with-matches",
                "Print only the names of the files that match.",
                _ -> listed = Listed.SELECTED));
        options.add(flag(
                "-L --files-without-match", "Print only the names of the other files.", _ -> listed = Listed.OTHERS));
        options.add(flag("-q --quiet --silent", "Print nothing, and stop at the first match.", on -> quiet = on));
        options.add(value(
                        "--color --colour",
                        "WHEN",
                        When.class,
                        "Use grep's colours: auto, always or never.",
                        when -> colour = when)
                .orElse(When.AUTO));
        context.declare(options);
    }

    boolean hasNoFileNames() {
        return noFileNames;
    }

    boolean isQuiet() {
        return quiet;
    }

    void check(boolean inverted, boolean whole) {
        context.check();
        boolean counts = countRecords || countMatches || countPerPattern;
        refuseIf(
                (json && counts)
                        || (countRecords && (countMatches || countPerPattern))
                        || (countMatches && countPerPattern),
                "-c, --count-matches, --count-per-pattern and --json exclude each other; give one");
        refuseIf(
                inverted && (countMatches || countPerPattern || window != null),
                "-v selects records, not matches; leave out --count-matches, --count-per-pattern and --window");
        refuseIf(window != null && counts, "--window prints text and a count does not; give one");
        refuseIf(
                (json || window != null) && (onlyMatches || context.isGiven() || listed != null),
                "--json and --window print each match in their own way; leave out -o, -l, -L, -A, -B and -C");
        refuseIf(
                whole && (counts || json || window != null || onlyMatches || context.isGiven() || listed != null),
                "--whole prints records in their own format; leave out counts, --json, --window, -o, -l, -L, -A, -B and -C");
        if (window != null && window < 0) {
            throw new IllegalArgumentException("--window must be at least 0, not " + window);
        }
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new IllegalArgumentException(message);
        }
    }

    /** Warns of each option that the others leave nothing to do for. */
    void warnOfUnused(boolean whole, Console console) {
        String count =
                countRecords ? "-c" : countMatches ? "--count-matches" : countPerPattern ? "--count-per-pattern" : null;
        String list = listed == null ? null : listed == Listed.SELECTED ? "-l" : "-L";
        String summary = list != null ? list : count;
        String format = summary != null ? summary : json ? "--json" : whole ? "--whole" : null;
        warnIf(list != null && count != null, count, list, console);
        warnIf(summary != null && onlyMatches, "-o", summary, console);
        warnIf(summary != null && context.isGiven(), "context", summary, console);
        warnIf(format != null && lineNumbers, "-n", format, console);
    }

    private static void warnIf(boolean unused, @Nullable String option, @Nullable String other, Console console) {
        if (unused) {
            console.warn(option + " has no effect with " + other);
        }
    }

    /** Gives a search its context, if that is printed. */
    Search arrange(Search search) {
        return context.isGiven() && !countPerPattern ? context.applyTo(search) : search;
    }

    /** Returns how to answer. As in grep, {@code -q} comes before a list of files, and that before a count. */
    Answer answer(Console console, Patterns patterns, Run run) {
        Output out = console.out();
        if (colour != null) {
            out.useGrepColours(colour == When.ALWAYS || (colour == When.AUTO && out.hasColour()));
        }
        if (quiet) {
            return new Answer.RecordCount(null, run.stats());
        }
        if (listed != null && run.maxRecords() > 0) {
            return new Answer.FileNames(out, listed == Listed.OTHERS);
        }
        if (countRecords || countMatches) {
            return countRecords ? new Answer.RecordCount(out, run.stats()) : new Answer.MatchCount(out);
        }
        Report report =
                run.whole() ? new WholeReport(console, run.inverted()) : report(console, patterns, run.inverted());
        return new Printing(report, run.stats(), run.failures());
    }

    /** What the other options say about the search. */
    record Run(boolean inverted, boolean whole, long maxRecords, boolean stats, Consumer<IOException> failures) {}

    private Report report(Console console, Patterns patterns, boolean inverted) {
        Output out = console.out();
        if (countPerPattern) {
            return new PatternCountReport(out, patterns);
        }
        Excerpt excerpt = window == null ? null : new Excerpt(window);
        if (json) {
            return new JsonReport(out, patterns, excerpt, inverted);
        }
        Prefix prefix = !noFileNames ? Prefix.NAME : lineNumbers ? Prefix.LINE : Prefix.NONE;
        Report lines =
                onlyMatches ? new MatchReport(out, prefix) : new TextReport(out, patterns, excerpt, prefix, inverted);
        return context.isGiven() ? new GroupedReport(lines, console) : lines;
    }
}
