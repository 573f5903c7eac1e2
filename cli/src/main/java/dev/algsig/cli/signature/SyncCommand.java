package dev.algsig.cli.signature;

import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.signature.FileSync;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sync",
        description = "Bring a file's copy up to date, writing only the pages that changed.",
        footer = "%nThe copy's signatures are kept in COPY.algsig-map.%nExample: algsig sync disk.img backup/disk.img")
@SuppressWarnings("NullAway.Init")
public final class SyncCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SOURCE", description = "The file to read.")
    Path source;

    @Parameters(index = "1", paramLabel = "COPY", description = "The file to create or update.")
    Path copy;

    @Option(names = "--verify", description = "Compare the bytes of the copy, even if its map is up to date.")
    boolean verify;

    @Mixin
    PageOptions pages = new PageOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        FileSync sync = FileSync.of(pages.signer(compute));
        FileSync.Result result = (verify ? sync.verifying() : sync).sync(source, copy);
        console.out().line(result.pagesWritten() + " of " + result.pages() + " pages written");
        return SUCCESS;
    }
}
