package dev.algsig.cli.search;

import static dev.algsig.cli.command.Declaration.flag;
import static dev.algsig.cli.command.Declaration.verbatim;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.EncodingOption;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.OptionGroup;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.report.Patterns;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.Input;
import dev.algsig.ingest.InputReader;
import dev.algsig.match.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The options that say what to look for, and the query that they make. */
final class PatternOptions implements OptionGroup {
    private record Given(String argument, boolean isFile) {}

    private final List<Given> given = new ArrayList<>();
    private final List<String> unwanted = new ArrayList<>();
    private final MatchOptions matching;
    private boolean allPatterns;
    private boolean inverted;

    PatternOptions(MatchOptions matching) {
        this.matching = matching;
    }

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(verbatim(
                "-e --pattern",
                "PATTERN",
                "A pattern, of which there may be many. All other arguments are then targets.",
                text -> given.add(new Given(text, false))));
        options.add(verbatim(
                "-f --file",
                "FILE",
                "A file of patterns, one a line or as FASTA, or - for stdin. Blank lines are skipped.",
                name -> given.add(new Given(name, true))));
        options.add(verbatim(
                "--not",
                "PATTERN",
                "Leave out the records that have this. Give it again for each further one.",
                unwanted::add));
        options.add(flag("--all", "A record matches only if it has every pattern.", on -> allPatterns = on));
        options.add(flag("-v --invert-match", "Select the records that do not match.", on -> inverted = on));
    }

    boolean isEmpty() {
        return given.isEmpty();
    }

    boolean isInverted() {
        return inverted;
    }

    /** Returns the targets among the command's arguments, which start with the pattern unless an option gave one. */
    List<String> targets(List<String> arguments, String byDefault) {
        if (given.isEmpty() && arguments.isEmpty()) {
            throw new IllegalArgumentException("there is no pattern; give one, or -e PATTERN or -f FILE");
        }
        List<String> named = given.isEmpty() ? arguments.subList(1, arguments.size()) : arguments;
        List<String> targets = named.isEmpty() ? List.of(byDefault) : named;
        for (Given source : given) {
            if (source.isFile() && source.argument().equals("-") && targets.contains("-")) {
                throw new IllegalArgumentException("stdin cannot hold both the patterns and the text; name a target");
            }
        }
        return targets;
    }

    /** Returns the patterns to find, which are the first of the {@link #query}'s. */
    Patterns read(List<String> arguments, Console console, EncodingOption encoding) throws IOException {
        try (PatternIntake intake = new PatternIntake(matching.hasBothStrands())) {
            for (Given source : given.isEmpty() ? List.of(new Given(arguments.getFirst(), false)) : given) {
                if (source.isFile()) {
                    FileArgument file = new FileArgument(source.argument(), console);
                    Input.Builder settings =
                            encoding.applyTo(Input.builder()).format(matching.isRegex() ? Format.LINES : Format.AUTO);
                    intake.addFile(file, file.reader(settings, InputReader.Mode.PATTERNS), /* textOnly= */ false);
                } else {
                    intake.add(source.argument());
                }
            }
            return new Patterns(
                    intake.distinct(), matching.hasBothStrands(), matching.isIupac() || matching.allowsErrors());
        }
    }

    /** Returns the query, and warns of each pattern that may not mean what the user thinks. */
    Query query(Patterns patterns, PatternWarnings warnings) {
        List<byte[]> wanted = patterns.all();
        Query query = allPatterns && wanted.size() > 1
                ? Query.allOf(wanted.stream()
                        .map(pattern -> matching.anyOf(List.of(pattern)))
                        .toList())
                : matching.anyOf(wanted);
        query = inverted ? Query.not(query) : query;
        List<byte[]> excluded = excluded();
        query = excluded.isEmpty() ? query : query.and(Query.not(matching.anyOf(excluded)));
        wanted.forEach(warnings::check);
        excluded.forEach(warnings::check);
        return query;
    }

    private List<byte[]> excluded() {
        try (PatternIntake intake = new PatternIntake(matching.hasBothStrands())) {
            unwanted.forEach(intake::add);
            return intake.distinct();
        }
    }
}
