package dev.algsig.cli.command;

import static dev.algsig.cli.command.Declaration.value;

import dev.algsig.ingest.Input;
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

    /** Sets how an input is decoded, and returns it. It throws if there is no such encoding. */
    public Input.Builder applyTo(Input.Builder input) {
        if (encoding == null) {
            return input;
        }
        try {
            return encoding.equalsIgnoreCase("bytes") ? input.keepBytes(true) : input.encoding(encoding);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "there is no encoding '" + encoding + "'; give a name such as windows-1252, gbk or utf-16le", e);
        }
    }
}
