package dev.algsig.cli.search;

import dev.algsig.cli.input.EncodingOption;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.output.Console;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that give a search its patterns. */
public final class PatternOptions {
    private record Source(String argument, boolean isFile) {}

    /** Keeps {@code -e} and {@code -f} in the order given, and takes an argument that looks like an option too. */
    static final class InOrder implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> arguments, ArgSpec spec, CommandSpec command) {
            OptionSpec option = (OptionSpec) spec;
            if (arguments.isEmpty()) {
                throw new ParameterException(
                        command.commandLine(), option.shortestName() + " needs a " + option.paramLabel());
            }
            for (CommandSpec mixin : command.mixins().values()) {
                if (mixin.userObject() instanceof PatternOptions options) {
                    options.sources.add(
                            new Source(arguments.pop(), option.shortestName().equals("-f")));
                }
            }
        }
    }

    @Option(
            names = {"-e", "--pattern"},
            paramLabel = "PATTERN",
            parameterConsumer = InOrder.class,
            description = "A pattern, of which there may be many. All other arguments are then targets.")
    List<String> texts = List.of();

    @Option(
            names = {"-f", "--file"},
            paramLabel = "FILE",
            parameterConsumer = InOrder.class,
            description = "A file of patterns, one a line or as FASTA, or - for stdin. Blank lines are skipped.")
    List<String> files = List.of();

    @Option(names = "--both-strands", description = "Find each pattern's reverse complement too.")
    boolean bothStrands;

    private final List<Source> sources = new ArrayList<>();

    public void addText(String pattern) {
        sources.add(new Source(pattern, false));
    }

    public void addFile(String name) {
        sources.add(new Source(name, true));
    }

    public void useBothStrands() {
        bothStrands = true;
    }

    public boolean isEmpty() {
        return sources.isEmpty();
    }

    /** Returns the targets among the command's arguments, which start with the pattern unless an option gave one. */
    public List<String> targets(List<String> arguments) {
        if (sources.isEmpty() && arguments.isEmpty()) {
            throw new IllegalArgumentException("there is no pattern; give one, or -e PATTERN or -f FILE");
        }
        List<String> named = sources.isEmpty() ? arguments.subList(1, arguments.size()) : arguments;
        List<String> targets = named.isEmpty() ? List.of("-") : named;
        for (Source source : sources) {
            if (source.isFile() && source.argument().equals("-") && targets.contains("-")) {
                throw new IllegalArgumentException("stdin cannot hold both the patterns and the text; name a target");
            }
        }
        return targets;
    }

    public Patterns read(List<String> arguments, Console console, EncodingOption encoding) throws IOException {
        try (PatternIntake intake = new PatternIntake(bothStrands)) {
            for (Source source : sources.isEmpty() ? List.of(new Source(arguments.getFirst(), false)) : sources) {
                if (source.isFile()) {
                    intake.addFile(
                            InputFile.named(source.argument(), console),
                            encoding,
                            /* textOnly= */ false,
                            /* mayBeFasta= */ true);
                } else {
                    intake.add(source.argument());
                }
            }
            return new Patterns(intake.distinct(), bothStrands);
        }
    }
}
