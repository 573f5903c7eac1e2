package dev.algsig.cli.proof;

import dev.algsig.backend.Execution;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.proofs.PatternCount;
import dev.algsig.proofs.ProofRejectedException;
import dev.algsig.proofs.PublicKey;
import dev.algsig.proofs.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        footer = "%nExample: algsig proof verify --key keys/public.key --label blocklist mail.txt mail.proof",
        description = "Print COUNT<TAB>PATTERN for each pattern found, only if the proof holds.")
@SuppressWarnings("NullAway.Init")
final class ProofVerifyCommand extends Subcommand {
    private static final int REJECTED = 1;

    @Mixin
    InputOptions input = new InputOptions(ProofText.DEFAULT_FORMAT);

    @Option(names = "--key", required = true, paramLabel = "PUBLIC", description = "The owner's public key.")
    Path key;

    @Option(names = "--label", required = true, paramLabel = "LABEL", description = "The dictionary's label.")
    String label;

    @Parameters(index = "0", paramLabel = "TEXT", description = ProofText.DESCRIPTION)
    String text;

    @Parameters(index = "1", paramLabel = "PROOF", description = "The server's answer, or - for stdin.")
    String proof;

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        Execution execution = compute.execution();
        if (text.equals("-") && proof.equals("-")) {
            throw new IllegalArgumentException("stdin cannot hold both the text and the proof; name a file");
        }
        Verifier verifier = Verifier.of(PublicKey.read(key), label, execution);
        byte[] bytes = ProofText.read(new FileArgument(text, console), input);
        AtomicInteger status = new AtomicInteger(REJECTED);
        new FileArgument(proof, console).readBytes((name, stream) -> {
            try {
                for (PatternCount found : verifier.verify(bytes, stream)) {
                    byte[] pattern = found.pattern();
                    console.out().text(found.count() + "\t").data(pattern, pattern.length);
                    console.out().endLine();
                }
                status.set(SUCCESS);
            } catch (ProofRejectedException e) {
                console.report(name + ": the proof is rejected: " + e.getMessage());
            }
        });
        return status.get();
    }
}
