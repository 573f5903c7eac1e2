package dev.algsig.cli;

import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.search.CountReport;
import dev.algsig.cli.search.JsonReport;
import dev.algsig.cli.search.Report;
import dev.algsig.cli.search.Search;
import dev.algsig.cli.search.TextReport;
import dev.algsig.match.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Find a pattern in stores, files, folders or stdin.",
        footer = {
            "%nA pattern is literal text. Put -- before one that starts with a dash.",
            "%nExample: algsig search 'connection reset' logs.store"
        })
final class SearchCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PATTERN", description = "The text to find.")
    String pattern = "";

    @Parameters(
            index = "1..*",
            paramLabel = "TARGET",
            description = "Stores, files, folders, or - for stdin (default).")
    List<String> targets = new ArrayList<>();

    @Option(
            names = {"-c", "--count"},
            description = "Print the number of matching records.")
    boolean countRecords;

    @Option(names = "--count-matches", description = "Print the number of occurrences, overlapping ones included.")
    boolean countMatches;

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

    @Option(names = "--no-index", description = "Scan, even where an index could answer.")
    boolean noIndex;

    @Option(names = "--stats", description = "Print the plan and its counters on stderr.")
    boolean stats;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    int run(Console console) throws IOException {
        Report report = report(console.out());
        Search search = new Search(query(), input, compute.execution(), report, console);
        search.run(targets.isEmpty() ? List.of("-") : targets);
        report.finish();
        if (stats) {
            console.out().flush();
            console.note(search.totals().toString());
        }
        return search.failed() ? ERROR : search.totals().matches() > 0 ? SUCCESS : NO_MATCH;
    }

    private Query query() {
        if (ignoreCase && respectCase) {
            throw new IllegalArgumentException("-i and -s contradict each other; give one");
        }
        if (pattern.indexOf('\uFFFD') >= 0) {
            throw new IllegalArgumentException(
                    "the pattern has bytes that are not text in this locale; use a UTF-8 locale and pattern");
        }
        Query.Builder query = Query.builder().pattern(pattern).useIndex(!noIndex);
        if (ignoreCase || respectCase) {
            query.ignoreCase(ignoreCase);
        }
        return query.build();
    }

    private Report report(Output out) {
        if (Stream.of(countRecords, countMatches, json).filter(chosen -> chosen).count() > 1) {
            throw new IllegalArgumentException("-c, --count-matches and --json exclude each other; give one");
        }
        if (countRecords || countMatches) {
            return new CountReport(out, countRecords);
        }
        return json ? new JsonReport(out, List.of(pattern)) : new TextReport(out, List.of(pattern));
    }
}
