package dev.algsig.cli.signature;

import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.signature.PageSigner;
import dev.algsig.signature.SignatureMap;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "sign",
        description = "Print the signature of each page of a file, one a line, in hex.",
        footer = "%nExample: algsig sign --symbols 2 --page 4096 disk.img")
public final class SignCommand extends Subcommand {
    private static final int CHUNK_BYTES = 1 << 20;

    @Parameters(paramLabel = "FILE", description = "A file, or - for stdin.")
    String file = "";

    @Mixin
    PageOptions pages = new PageOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    @Override
    public int run(Console console) throws IOException {
        PageSigner signer = pages.signer(compute);
        byte[] chunk = new byte[CHUNK_BYTES / signer.pageBytes() * signer.pageBytes()];
        new FileArgument(file, console).readBytes((_, input) -> {
            int count;
            do {
                count = input.readNBytes(chunk, 0, chunk.length);
                SignatureMap map = signer.map(MemorySegment.ofArray(chunk).asSlice(0, count));
                for (int page = 0; page < map.pages(); page++) {
                    console.out().line(map.page(page).toString());
                }
            } while (count == chunk.length);
        });
        return SUCCESS;
    }
}
