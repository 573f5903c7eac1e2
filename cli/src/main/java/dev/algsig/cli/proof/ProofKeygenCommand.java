package dev.algsig.cli.proof;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.proofs.SecretKey;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "keygen",
        footer = "%nExample: algsig proof keygen keys",
        description = "Make an owner's secret.key and public.key. Never overwrites.")
@SuppressWarnings("NullAway.Init")
final class ProofKeygenCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder for the keys, which is created if need be.")
    Path folder;

    @Option(
            names = "--powers",
            paramLabel = "Q",
            description = "The most patterns that may end at one position of a text (default: 1024).")
    int powers = SecretKey.DEFAULT_POWERS;

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        Execution execution = compute.execution();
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
        return SUCCESS;
    }
}
