package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.FileArguments;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.report.Patterns;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.Readers;
import dev.algsig.match.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
    private final Scope scope = new Scope(input);
    private final ComputeOptions compute = new ComputeOptions();
    private long maxRecords = Long.MAX_VALUE;
    private boolean recursive;
    private boolean newest;
    private boolean explain;
    private boolean stats;

    @Override
    public void declare(List<Declaration<?>> options) {
        patternOptions.declare(options);
        matchOptions.declare(options);
        reportOptions.declare(options);
        scope.declare(options);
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
        reportOptions.check(patternOptions.isInverted(), newest, input.isWhole());
        if (maxRecords < 0) {
            throw new IllegalArgumentException("-m must be at least 0, not " + maxRecords);
        }
        scope.resolve();
        Readers readers = input.readers();
        List<String> named = patternOptions.targets(arguments, recursive ? "." : "-");
        Execution execution = compute.execution();
        Patterns patterns = patternOptions.read(arguments, console, readers.decoding());
        PatternWarnings warnings = new PatternWarnings(matchOptions, console);
        Query query = patternOptions.query(patterns, warnings);
        SpellingWatch spellings = new SpellingWatch(warnings.toWatch(query), matchOptions, console);
        Targets targets = new Targets(query, patterns, scope, spellings, execution, console);
        List<InputFile> roots = FileArguments.begin("searching", named, readers.selection(), console);
        if (explain) {
            targets.run(roots, readers, new Explanation(query, newest, console.out()).begin());
            return targets.failed() ? ERROR : SUCCESS;
        }
        Totals totals = new Totals(execution.backend());
        Targets.Action action = reportOptions.action(
                console,
                patterns,
                patternOptions.isInverted(),
                input.isWhole(),
                new ReportOptions.Run(maxRecords, newest, stats, totals));
        targets.run(roots, readers, action);
        if (stats) {
            console.out().flush();
            console.note(totals.toString());
        }
        if (!action.hasSelected() && !reportOptions.isQuiet() && console.out().isTerminal() && !targets.failed()) {
            hintAtRegex(patterns, console);
        }
        boolean failed = targets.failed() && !(reportOptions.isQuiet() && action.hasSelected());
        return failed ? ERROR : action.hasSelected() ? SUCCESS : NO_MATCH;
    }

    private void hintAtRegex(Patterns patterns, Console console) throws IOException {
        boolean literal = !matchOptions.isRegex() && !patterns.approximate() && !patternOptions.isInverted();
        if (literal && maxRecords > 0 && patterns.anyLooksLikeRegex()) {
            console.out().flush();
            console.report("nothing matched the pattern as literal text; if it is a regular expression, give -E");
        }
    }
}
