package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.report.CountReport;
import dev.algsig.cli.report.Excerpt;
import dev.algsig.cli.report.JsonReport;
import dev.algsig.cli.report.PatternCountReport;
import dev.algsig.cli.report.Patterns;
import dev.algsig.cli.report.Report;
import dev.algsig.cli.report.TextReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that say what to print, and the report that they choose. */
final class ReportOptions implements OptionGroup {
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
    }

    boolean hasNoFileNames() {
        return noFileNames;
    }

    void check(boolean inverted) {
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
        if (window != null && window < 0) {
            throw new IllegalArgumentException("--window must be at least 0, not " + window);
        }
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new IllegalArgumentException(message);
        }
    }

    Report report(Output out, Patterns patterns, boolean inverted) {
        if (countRecords || countMatches) {
            return new CountReport(out, countRecords);
        }
        if (countPerPattern) {
            return new PatternCountReport(out, patterns);
        }
        Excerpt context = window == null ? null : new Excerpt(window);
        TextReport.Prefix prefix =
                !noFileNames ? TextReport.Prefix.NAME : lineNumbers ? TextReport.Prefix.LINE : TextReport.Prefix.NONE;
        return json
                ? new JsonReport(out, patterns, context, inverted)
                : new TextReport(out, patterns, context, prefix, inverted);
    }
}
