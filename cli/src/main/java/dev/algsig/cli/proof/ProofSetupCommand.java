package dev.algsig.cli.proof;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.EncodingOption;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.NativeArguments;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.ReplacedFile;
import dev.algsig.cli.search.PatternIntake;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.Input;
import dev.algsig.ingest.InputReader;
import dev.algsig.proofs.Alphabet;
import dev.algsig.proofs.SecretKey;
import dev.algsig.proofs.SignedDictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "setup",
        footer = "%nExample: algsig proof setup --key keys/secret.key --label blocklist words.txt words.dict",
        description = "Sign a pattern list into a dictionary for a server.")
@SuppressWarnings("NullAway.Init")
final class ProofSetupCommand extends Subcommand {
    @Option(names = "--key", required = true, paramLabel = "SECRET", description = "The owner's secret key.")
    Path key;

    @Option(
            names = "--label",
            required = true,
            paramLabel = "LABEL",
            description = "The name by which clients ask for this list. Give each version its own.")
    String label;

    @Option(
            names = "--alphabet",
            paramLabel = "NAME",
            description = "bytes (default) signs each state; unicode signs each pair of edges, and needs UTF-8.")
    Alphabet alphabet = Alphabet.BYTES;

    @Parameters(
            index = "0",
            paramLabel = "PATTERNS",
            description = "Patterns, one a line, or - for stdin. Blank lines are skipped.")
    String patterns;

    @Parameters(index = "1", paramLabel = "DICTIONARY", description = "The file to write.")
    Path dictionary;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        Execution execution = compute.execution();
        ProofGuard.checkOutput(dictionary, key, NativeArguments.path(patterns));
        SecretKey secret = SecretKey.read(key);
        SignedDictionary.Builder builder =
                SignedDictionary.builder(secret, label).alphabet(alphabet).execution(execution);
        readPatterns(console).forEach(builder::pattern);
        ReplacedFile.write(dictionary, builder::write);
        return SUCCESS;
    }

    private List<byte[]> readPatterns(Console console) throws IOException {
        try (PatternIntake intake = new PatternIntake(/* bothStrands= */ false)) {
            FileArgument file = new FileArgument(patterns, console);
            InputReader lines =
                    file.reader(encoding.applyTo(Input.builder()).format(Format.LINES), InputReader.Mode.PATTERNS);
            intake.addFile(file, ProofGuard.input(lines), /* textOnly= */ alphabet == Alphabet.UNICODE);
            return intake.distinct();
        }
    }
}
