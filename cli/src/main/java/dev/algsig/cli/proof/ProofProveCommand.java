package dev.algsig.cli.proof;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.NativeArguments;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.ReplacedFile;
import dev.algsig.proofs.SignedDictionary;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "prove",
        footer = "%nExample: algsig proof prove words.dict mail.txt mail.proof",
        description = "Match a text, and write the result with its proof.")
@SuppressWarnings("NullAway.Init")
final class ProofProveCommand extends Subcommand {
    @Mixin
    InputOptions input = new InputOptions(ProofText.DEFAULT_FORMAT);

    @Parameters(index = "0", paramLabel = "DICTIONARY", description = "A signed dictionary.")
    Path dictionary;

    @Parameters(index = "1", paramLabel = "TEXT", description = ProofText.DESCRIPTION)
    String text;

    @Parameters(index = "2", paramLabel = "PROOF", description = "The file to write.")
    Path proof;

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        Execution execution = compute.execution();
        ProofGuard.checkOutput(proof, dictionary, NativeArguments.path(text));
        FileArgument file = new FileArgument(text, console);
        try (SignedDictionary signed = SignedDictionary.open(dictionary, execution)) {
            byte[] bytes = ProofText.read(file, input);
            ReplacedFile.write(proof, output -> {
                try {
                    output.write(signed.prove(bytes));
                } catch (IllegalArgumentException e) {
                    throw new IOException(file.name() + ": " + e.getMessage(), e);
                }
            });
        }
        return SUCCESS;
    }
}
