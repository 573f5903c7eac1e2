package dev.algsig.cli.command;

import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.ingest.decode.Decoding;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** The one input option that bears on lists of patterns as well as on data. */
@Command
public final class EncodingOption implements OptionGroup {
    private @Nullable String encoding;

    @Override
    public void declare(List<Declaration<?>> options) {
        options.add(value(
                "--encoding",
                "NAME",
                String.class,
                "The encoding of files that have no byte-order mark, such as windows-1252 or gbk;"
                        + " or bytes, to decode nothing.",
                name -> encoding = name));
    }

    /** Returns how files are decoded, or throws if there is no such encoding. */
    public Decoding decoding() {
        boolean keepsBytes = "bytes".equalsIgnoreCase(encoding);
        try {
            return new Decoding(
                    encoding == null || keepsBytes ? null : Decoding.charsetNamed(encoding),
                    keepsBytes,
                    /* prefersUtf8= */ false);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "there is no encoding '" + encoding + "'; give a name such as windows-1252, gbk or utf-16le", e);
        }
    }
}
