package dev.algsig.cli.proof;

import picocli.CommandLine.Command;

@Command(
        name = "proof",
        description = "Prove and verify an untrusted server's matches of a signed pattern list.",
        footer = {
            "%nExit status: 0 for success, 1 for a rejected proof, 2 for an error.",
            "%nExample: algsig proof verify --key public.key --label blocklist mail.txt mail.proof"
        },
        subcommands = {
            ProofKeygenCommand.class,
            ProofSetupCommand.class,
            ProofProveCommand.class,
            ProofVerifyCommand.class
        })
public final class ProofCommand {}
