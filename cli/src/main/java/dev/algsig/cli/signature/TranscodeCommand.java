package dev.algsig.cli.signature;

import dev.algsig.cas.CasCodec;
import dev.algsig.cas.CasStream;
import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FieldOptions;
import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.NativeArguments;
import dev.algsig.cli.command.Subcommand;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.ReplacedFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code encode} and {@code decode} share. */
public abstract class TranscodeCommand extends Subcommand {
    private static final int DEFAULT_GRAM = 4;

    enum Form {
        FULL,
        PARTIAL
    }

    @Command(
            name = "encode",
            description = "Write a file's raw CAS, of the same size.",
            footer = "%nExample: algsig encode plain.txt plain.cas")
    public static final class Encode extends TranscodeCommand {
        @Override
        CasStream stream(CasCodec codec) {
            return codec.encoder();
        }
    }

    @Command(
            name = "decode",
            description = "Invert 'encode', given the same options.",
            footer = "%nExample: algsig decode --cas partial --gram 4 plain.cas plain.txt")
    public static final class Decode extends TranscodeCommand {
        @Override
        CasStream stream(CasCodec codec) {
            return codec.decoder();
        }
    }

    @Parameters(index = "0", paramLabel = "IN", description = "A file, or - for stdin.")
    String in = "";

    @Parameters(index = "1", paramLabel = "OUT", description = "A file, or - for stdout.")
    String out = "";

    @Option(names = "--cas", paramLabel = "FORM", description = "full (default) or partial.")
    @Nullable
    Form form;

    @Option(names = "--gram", paramLabel = "N", description = "The size of a partial CAS (default: 4).")
    @Nullable
    Integer gram;

    @Mixin
    FieldOptions field = new FieldOptions();

    @Mixin
    ComputeOptions compute = new ComputeOptions();

    abstract CasStream stream(CasCodec codec);

    @Override
    public final int run(Console console) throws IOException {
        CasStream stream = stream(codec());
        FileArgument source = new FileArgument(in, console);
        long size = source.size();
        console.progress().begin("converting", () -> size);
        try {
            source.readBytes((_, input) -> {
                if (out.equals("-")) {
                    stream.transfer(input, console.out().asData());
                } else {
                    ReplacedFile.write(NativeArguments.path(out), output -> stream.transfer(input, output));
                }
            });
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(source.name() + ": " + e.getMessage(), e);
        }
        return SUCCESS;
    }

    private CasCodec codec() {
        CasCodec.Builder codec = CasCodec.builder()
                .field(field.field())
                .backend(compute.execution().backend());
        if (form == Form.FULL && gram != null) {
            throw new IllegalArgumentException("--gram belongs to --cas partial");
        }
        if (form == Form.PARTIAL || gram != null) {
            codec.partial(gram != null ? gram : DEFAULT_GRAM);
        }
        return codec.build();
    }
}
