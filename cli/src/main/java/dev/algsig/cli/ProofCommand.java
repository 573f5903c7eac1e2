package dev.algsig.cli;

import dev.algsig.cli.output.Console;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

@Command(
        name = "proof",
        description = "Prove and verify an untrusted server's matches of a signed pattern list.",
        footer = {
            "%nExit status: 0 for success, 1 for a rejected proof, 2 for an error.",
            "%nExample: algsig proof verify --key public.key --label blocklist mail.txt mail.proof"
        },
        preprocessor = ProofCommand.Steps.class)
final class ProofCommand extends Subcommand {
    /** Adds the subcommands only once {@code proof} is typed, so that no other command pays for reading their options. */
    static final class Steps implements IParameterPreprocessor {
        @Override
        public boolean preprocess(
                Stack<String> arguments, CommandSpec proof, @Nullable ArgSpec unused, Map<String, Object> info) {
            if (proof.subcommands().isEmpty()) {
                CommandLine parent = proof.commandLine();
                for (ProofStep step : ProofStep.all()) {
                    parent.addSubcommand(new CommandLine(step)
                            .setOverwrittenOptionsAllowed(parent.isOverwrittenOptionsAllowed())
                            .setCaseInsensitiveEnumValuesAllowed(parent.isCaseInsensitiveEnumValuesAllowed())
                            .setParameterExceptionHandler(parent.getParameterExceptionHandler())
                            .setExecutionExceptionHandler(parent.getExecutionExceptionHandler())
                            .setOut(parent.getOut()));
                }
            }
            return false;
        }
    }

    @Override
    int run(Console console) {
        throw new IllegalArgumentException(
                "proof needs one of keygen, setup, prove and verify; see 'algsig proof --help'");
    }
}
