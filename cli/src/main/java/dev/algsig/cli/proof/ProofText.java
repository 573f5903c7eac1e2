package dev.algsig.cli.proof;

import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.proofs.SignedDictionary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads the text that is proved or verified. */
final class ProofText {
    static final String DESCRIPTION =
            "The text, or - for stdin: up to 1 MiB. It is the whole file unless --format is given.";

    /** Makes a text the whole file unless the user says otherwise, so that its content cannot choose what is matched. */
    static final class WholeFile implements IDefaultValueProvider {
        @Override
        public @Nullable String defaultValue(ArgSpec argument) {
            return argument instanceof OptionSpec option && option.longestName().equals("--format") ? "FILES" : null;
        }
    }

    private ProofText() {}

    /** Returns a file's records with a line feed between them, which no line of a pattern file can match. */
    static byte[] read(InputFile file, InputOptions options) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        options.readAsNamed(ProofGuard.input(file), records -> {
            for (boolean first = true; records.next(); first = false) {
                if (!first) {
                    text.write('\n');
                }
                text.writeBytes(records.readNBytes(SignedDictionary.MAX_TEXT_BYTES + 1));
                if (text.size() > SignedDictionary.MAX_TEXT_BYTES) {
                    throw new IOException(file.name() + ": the text is too long for one proof; the limit is 1 MiB");
                }
            }
        });
        return text.toByteArray();
    }
}
