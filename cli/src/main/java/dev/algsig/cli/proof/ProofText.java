package dev.algsig.cli.proof;

import dev.algsig.cli.command.FileArgument;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.InputReader;
import dev.algsig.proofs.SignedDictionary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads the text that is proved or verified. */
final class ProofText {
    static final String DESCRIPTION =
            "The text, or - for stdin: up to 1 MiB. It is the whole file unless --format is given.";

    /** A text is the whole file unless the user says otherwise, so that its content cannot choose what is matched. */
    static final Format DEFAULT_FORMAT = Format.FILES;

    private ProofText() {}

    /** Returns a file's records with a line feed between them, which no line of a pattern file can match. */
    static byte[] read(FileArgument file, InputOptions options) throws IOException {
        InputReader reader = file.reader(options.builder(List.of(), file.console()), InputReader.Mode.AS_NAMED);
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        ProofGuard.input(reader).forEach((_, record) -> {
            lines.writeBytes(record.readNBytes(SignedDictionary.MAX_TEXT_BYTES + 1));
            if (lines.size() > SignedDictionary.MAX_TEXT_BYTES) {
                throw new IOException(file.name() + ": the text is too long for one proof; the limit is 1 MiB");
            }
            lines.write('\n');
        });
        return Arrays.copyOf(lines.toByteArray(), Math.max(0, lines.size() - 1));
    }
}
