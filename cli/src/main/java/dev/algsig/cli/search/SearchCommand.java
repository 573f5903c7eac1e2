package dev.algsig.cli.search;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Find patterns in stores, files, folders or stdin.",
        customSynopsis = {
            "algsig search [OPTION...] PATTERN [TARGET...]",
            "       algsig search [OPTION...] (-e PATTERN | -f FILE)... [TARGET...]"
        },
        footer = {
            "%nA pattern is literal text. Put -e or -- before one that starts with a dash.",
            "%nExample: algsig search 'connection reset' logs.store"
        })
public final class SearchCommand extends Subcommand {
    @Parameters(
            paramLabel = "[PATTERN] TARGET",
            description = "The text to find; then stores, files, folders, or - for stdin (default).")
    List<String> arguments = new ArrayList<>();

    @Mixin
    PatternOptions patternOptions = new PatternOptions();

    @Option(
            names = {"-c", "--count"},
            description = "Print the number of matching records.")
    boolean countRecords;

    @Option(names = "--count-matches", description = "Print the number of occurrences, overlapping ones included.")
    boolean countMatches;

    @Option(names = "--count-per-pattern", description = "Print the number of occurrences of each pattern.")
    boolean countPerPattern;

    @Option(names = "--window", paramLabel = "N", description = "Print each match with N characters on either side.")
    @Nullable
    Integer window;

    @Option(names = "--json", description = "Print a JSON object for each occurrence.")
    boolean json;

    @Option(
            names = {"-i", "--ignore-case"},
            description = "Ignore case (default for sequences).")
    boolean ignoreCase;

    @Option(
            names = {"-s", "--case-sensitive"},
            description = "Respect case (default for all else).")
    boolean respectCase;

    @Option(
            names = {"-w", "--word"},
            description = "Match whole words only.")
    boolean wholeWords;

    @Option(
            names = {"-v", "--invert-match"},
            description = "Select the records that do not match.")
    boolean inverted;

    @Option(names = "--all", description = "A record matches only if it has every pattern.")
    boolean allPatterns;

    @Option(
            names = {"-m", "--max-count"},
            paramLabel = "N",
            description = "Stop after N records, over all targets.")
    long mostRecords = Long.MAX_VALUE;

    @Option(
            names = {"-h", "--no-filename"},
            description = "Print no file name, and no line number unless -n is given. Alone, show this help.")
    boolean noFileNames;

    @Option(
            names = {"-n", "--line-number"},
            description = "Print line numbers, which is the default without -h.")
    boolean lineNumbers;

    @Option(names = "--no-index", description = "Scan, even where an index could answer.")
    boolean noIndex;

    @Option(names = "--stats", description = "Print the plan and its counters on stderr.")
    boolean stats;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public boolean wantsHelp() {
        return noFileNames && arguments.isEmpty() && patternOptions.isEmpty();
    }

    @Override
    public int run(Console console) throws IOException {
        checkOptions();
        input.check();
        List<String> targets = patternOptions.targets(arguments);
        Execution execution = compute.execution();
        Patterns patterns = patternOptions.read(arguments, console, input.encoding());
        Report report = report(console.out(), patterns);
        Selection selection =
                new Selection(new Selection.Rules(wholeWords, allPatterns, inverted, mostRecords), patterns, report);
        Search search = new Search(query(patterns), patterns, input, execution, selection, console);
        search.run(targets);
        report.finish();
        if (stats) {
            console.out().flush();
            console.note(search.totals().toString());
        }
        return search.failed() ? ERROR : selection.selected() > 0 ? SUCCESS : NO_MATCH;
    }

    private void checkOptions() {
        refuseIf(ignoreCase && respectCase, "-i and -s contradict each other; give one");
        refuseIf(
                Stream.of(countRecords, countMatches, countPerPattern, json)
                                .filter(chosen -> chosen)
                                .count()
                        > 1,
                "-c, --count-matches, --count-per-pattern and --json exclude each other; give one");
        refuseIf(
                inverted && (countMatches || countPerPattern || window != null),
                "-v selects records, not matches; leave out --count-matches, --count-per-pattern and --window");
        refuseIf(
                window != null && (countRecords || countMatches || countPerPattern),
                "--window prints text and a count does not; give one");
        refuseIf(window != null && window < 0, "--window must be at least 0, not " + window);
        refuseIf(mostRecords < 0, "-m must be at least 0, not " + mostRecords);
    }

    private static void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new IllegalArgumentException(message);
        }
    }

    private Query query(Patterns patterns) {
        Query.Builder query = patterns.query().useIndex(!noIndex);
        if (ignoreCase || respectCase) {
            query.ignoreCase(ignoreCase);
        }
        return query.build();
    }

    private Report report(Output out, Patterns patterns) {
        if (countRecords || countMatches) {
            return new CountReport(out, countRecords);
        }
        if (countPerPattern) {
            return new PatternCountReport(out, patterns);
        }
        Window context = window == null ? null : new Window(window);
        return json
                ? new JsonReport(out, patterns, context)
                : new TextReport(
                        out,
                        patterns,
                        context,
                        !noFileNames
                                ? TextReport.Prefix.NAME
                                : lineNumbers ? TextReport.Prefix.LINE : TextReport.Prefix.NONE);
    }
}
