package dev.algsig.cli;

import dev.algsig.backend.Execution;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.ReplacedFile;
import dev.algsig.proofs.Alphabet;
import dev.algsig.proofs.PatternCount;
import dev.algsig.proofs.ProofRejectedException;
import dev.algsig.proofs.PublicKey;
import dev.algsig.proofs.SecretKey;
import dev.algsig.proofs.SignedDictionary;
import dev.algsig.proofs.Verifier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The subcommands of {@code proof}. */
@SuppressWarnings("NullAway.Init")
abstract class ProofStep implements Callable<Integer> {
    private static final String TEXT =
            "The text, or - for stdin: up to 1 MiB. It is the whole file unless --format is given.";

    @ParentCommand
    ProofCommand parent;

    @Mixin
    ComputeOptions compute;

    static List<ProofStep> all() {
        return List.of(new Keygen(), new Setup(), new Prove(), new Verify());
    }

    abstract int run(Console console, Execution execution) throws IOException;

    @Override
    public final Integer call() throws IOException {
        return run(parent.main.console(), compute.execution());
    }

    private static void requireApart(Path output, Path... inputs) throws IOException {
        for (Path input : inputs) {
            if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                throw new FileSystemException(
                        output.toString(), null, "it is an input too; name another file to write");
            }
        }
    }

    @Command(
            name = "keygen",
            footer = "%nExample: algsig proof keygen keys",
            description = "Make an owner's secret.key and public.key. Never overwrites.")
    static final class Keygen extends ProofStep {
        @Parameters(paramLabel = "DIR", description = "The folder for the keys, which is created if need be.")
        Path folder;

        @Option(
                names = "--powers",
                paramLabel = "Q",
                description = "The most patterns that may end at one position of a text (default: 1024).")
        int powers = SecretKey.DEFAULT_POWERS;

        @Override
        int run(Console console, Execution execution) throws IOException {
            Path secretFile = folder.resolve("secret.key");
            Path publicFile = folder.resolve("public.key");
            for (Path file : List.of(secretFile, publicFile)) {
                if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                    throw new FileSystemException(
                            file.toString(), null, "it exists, and a key is never overwritten; name another folder");
                }
            }
            SecretKey key = SecretKey.generate(powers, execution);
            Files.createDirectories(folder);
            key.write(secretFile);
            try {
                key.publicKey().write(publicFile);
            } catch (IOException e) {
                Files.delete(secretFile);
                throw e;
            }
            return Subcommand.SUCCESS;
        }
    }

    @Command(
            name = "setup",
            footer = "%nExample: algsig proof setup --key keys/secret.key --label blocklist words.txt words.dict",
            description = "Sign a pattern list into a dictionary for a server.")
    static final class Setup extends ProofStep {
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

        @Override
        int run(Console console, Execution execution) throws IOException {
            requireApart(dictionary, key, Path.of(patterns));
            ProofKeyGuard.checkOutput(dictionary);
            SecretKey secret = SecretKey.read(key);
            List<byte[]> list = ProofInput.patterns(InputFile.named(patterns, console), alphabet);
            SignedDictionary.Builder builder =
                    SignedDictionary.builder(secret, label).alphabet(alphabet).execution(execution);
            list.forEach(builder::pattern);
            ReplacedFile.write(dictionary, builder::write);
            return Subcommand.SUCCESS;
        }
    }

    @Command(
            name = "prove",
            footer = "%nExample: algsig proof prove words.dict mail.txt mail.proof",
            description = "Match a text, and write the result with its proof.",
            defaultValueProvider = ProofInput.WholeFile.class)
    static final class Prove extends ProofStep {
        @Mixin
        InputOptions input;

        @Parameters(index = "0", paramLabel = "DICTIONARY", description = "A signed dictionary.")
        Path dictionary;

        @Parameters(index = "1", paramLabel = "TEXT", description = TEXT)
        String text;

        @Parameters(index = "2", paramLabel = "PROOF", description = "The file to write.")
        Path proof;

        @Override
        int run(Console console, Execution execution) throws IOException {
            requireApart(proof, dictionary, Path.of(text));
            ProofKeyGuard.checkOutput(proof);
            InputFile file = InputFile.named(text, console);
            try (SignedDictionary signed = SignedDictionary.open(dictionary, execution)) {
                byte[] bytes = ProofInput.text(file, input);
                ReplacedFile.write(proof, output -> {
                    try {
                        output.write(signed.prove(bytes));
                    } catch (IllegalArgumentException e) {
                        throw new IOException(file.name() + ": " + e.getMessage(), e);
                    }
                });
            }
            return Subcommand.SUCCESS;
        }
    }

    @Command(
            name = "verify",
            footer = "%nExample: algsig proof verify --key keys/public.key --label blocklist mail.txt mail.proof",
            description = "Print COUNT<TAB>PATTERN for each pattern found, only if the proof holds.",
            defaultValueProvider = ProofInput.WholeFile.class)
    static final class Verify extends ProofStep {
        private static final int REJECTED = 1;

        @Mixin
        InputOptions input;

        @Option(names = "--key", required = true, paramLabel = "PUBLIC", description = "The owner's public key.")
        Path key;

        @Option(names = "--label", required = true, paramLabel = "LABEL", description = "The dictionary's label.")
        String label;

        @Parameters(index = "0", paramLabel = "TEXT", description = TEXT)
        String text;

        @Parameters(index = "1", paramLabel = "PROOF", description = "The server's answer, or - for stdin.")
        String proof;

        @Override
        int run(Console console, Execution execution) throws IOException {
            if (text.equals("-") && proof.equals("-")) {
                throw new IllegalArgumentException("stdin cannot hold both the text and the proof; name a file");
            }
            Verifier verifier = Verifier.of(PublicKey.read(key), label, execution);
            byte[] bytes = ProofInput.text(InputFile.named(text, console), input);
            InputFile file = InputFile.named(proof, console);
            try (InputStream stream = file.open()) {
                for (PatternCount found : verifier.verify(bytes, stream)) {
                    byte[] pattern = found.pattern();
                    console.out().text(found.count() + "\t").data(pattern, pattern.length);
                    console.out().endLine();
                }
                return Subcommand.SUCCESS;
            } catch (ProofRejectedException e) {
                console.report(file.name() + ": the proof is rejected: " + e.getMessage());
                return REJECTED;
            }
        }
    }
}
