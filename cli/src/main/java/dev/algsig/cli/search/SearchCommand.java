package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;
import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Failures;
import dev.algsig.cli.report.Patterns;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.Input;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Find patterns in stores, files, folders or stdin.",
        customSynopsis = {
            "algsig search [OPTION...] PATTERN [TARGET...]",
            "       algsig search [OPTION...] (-e PATTERN | -f FILE)... [TARGET...]"
        },
        footer = {
            "%nA pattern is literal text, unless -E is given. Put -e or -- before one that starts with a dash.",
            "%nExample: algsig search 'connection reset' logs.store"
        })
public final class SearchCommand extends Subcommand implements OptionGroup {
    @Parameters(
            paramLabel = "[PATTERN] TARGET",
            description = "The text to find; then stores, files, folders, or - for stdin (default).")
    List<String> arguments = new ArrayList<>();

    private final MatchOptions matchOptions = new MatchOptions();
    private final PatternOptions patternOptions = new PatternOptions(matchOptions);
    private final ReportOptions reportOptions = new ReportOptions();
    private final InputOptions input = new InputOptions(Format.AUTO);
    private final TimeOptions times = new TimeOptions(input);
    private final ComputeOptions compute = new ComputeOptions();
    private long maxRecords = Long.MAX_VALUE;
    private boolean recursive;
    private boolean newest;
    private boolean explain;
    private boolean stats;
    private @Nullable String timeout;

    /** The failures that have been reported. The other targets are still searched after each. */
    private final Set<String> failures = new HashSet<>();

    @Override
    public void declare(List<Declaration<?>> options) {
        patternOptions.declare(options);
        matchOptions.declare(options);
        reportOptions.declare(options);
        times.declare(options);
        input.declare(options);
        compute.declare(options);
        options.add(value(
                "-m --max-count",
                "N",
                Long.class,
                "Stop after N records, over all targets.",
                count -> maxRecords = count));
        options.add(flag(
                "-r --recursive",
                "Without a target, search the current folder. Folders are always searched in depth.",
                on -> recursive = on));
        options.add(flag("-a --text", "Search binary files as text (default).", _ -> {}));
        options.add(flag("--newest", "Give the records from last to first.", on -> newest = on));
        options.add(value(
                "--timeout",
                "SPAN",
                String.class,
                "End with status 2 after this time, such as 500ms, 5s or 2m.",
                span -> timeout = span));
        options.add(flag("--explain", "Print the plan in words, without searching.", on -> explain = on));
        options.add(flag("--stats", "Print the plan and its counters on stderr.", on -> stats = on));
    }

    @Override
    public boolean wantsHelp() {
        return reportOptions.hasNoFileNames() && arguments.isEmpty() && patternOptions.isEmpty();
    }

    @Override
    public int run(Console console) throws IOException {
        matchOptions.check();
        reportOptions.check(patternOptions.isInverted(), input.isWhole());
        if (maxRecords < 0) {
            throw new IllegalArgumentException("-m must be at least 0, not " + maxRecords);
        }
        times.resolve();
        Input.Builder files = input.builder(patternOptions.targets(arguments, recursive ? "." : "-"), console);
        Execution execution = compute.execution();
        Patterns patterns = patternOptions.read(arguments, console, input.encoding());
        Query query = patternOptions.query(patterns, new PatternWarnings(matchOptions, console));
        reportOptions.warnOfUnused(input.isWhole(), console);
        Search search = arrange(targets(files, execution, console).find(query));
        if (explain) {
            for (String line : search.explain().lines().toList()) {
                console.out().line(Console.oneLine(line));
            }
            return failures.isEmpty() ? SUCCESS : ERROR;
        }
        ReportOptions.Run run = new ReportOptions.Run(
                patternOptions.isInverted(), input.isWhole(), maxRecords, stats, failure -> fail(failure, console));
        long start = System.nanoTime();
        Answer.Outcome outcome = reportOptions.answer(console, patterns, run).give(search, maxRecords);
        if (stats) {
            console.out().flush();
            console.note(
                    Totals.describe(requireNonNull(outcome.stats()), execution.backend(), System.nanoTime() - start));
        }
        if (!outcome.hasSelected() && !reportOptions.isQuiet() && console.out().isTerminal() && failures.isEmpty()) {
            hintAtRegex(patterns, console);
        }
        boolean failed = !failures.isEmpty() && !(reportOptions.isQuiet() && outcome.hasSelected());
        return failed ? ERROR : outcome.hasSelected() ? SUCCESS : NO_MATCH;
    }

    private Input targets(Input.Builder files, Execution execution, Console console) {
        Input targets = files.searchStores(true)
                .checkSpelling(true)
                .execution(execution)
                .output(console.out(), Path.of("/dev/stdout"))
                .onWarning(console::warn)
                .onFailure(failure -> fail(failure, console))
                .onProgress(console.progress()::advance)
                .build();
        console.progress().begin("searching", targets::fileBytes);
        return targets;
    }

    private Search arrange(Search search) {
        Search arranged = reportOptions.arrange(times.applyTo(newest ? search.newestFirst() : search));
        return timeout == null ? arranged : arranged.timeout(TimeOptions.span("--timeout", timeout));
    }

    private void fail(IOException failure, Console console) {
        String message = Failures.describe(failure);
        if (failures.add(message)) {
            console.out().flush();
            console.report(message);
        }
    }

    private void hintAtRegex(Patterns patterns, Console console) throws IOException {
        boolean literal = !matchOptions.isRegex() && !patterns.approximate() && !patternOptions.isInverted();
        if (literal && maxRecords > 0 && patterns.anyLooksLikeRegex()) {
            console.out().flush();
            console.report("nothing matched the pattern as literal text; if it is a regular expression, give -E");
        }
    }
}
