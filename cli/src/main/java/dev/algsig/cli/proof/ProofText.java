package dev.algsig.cli.proof;

import dev.algsig.cli.command.InputOptions;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.proofs.SignedDictionary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Reads the text that is proved or verified. */
final class ProofText {
    static final String DESCRIPTION =
            "The text, or - for stdin: up to 1 MiB. It is the whole file unless --format is given.";

    /** A text is the whole file unless the user says otherwise, so that its content cannot choose what is matched. */
    static final Format DEFAULT_FORMAT = Format.FILES;

    private ProofText() {}

    /** Returns a file's records with a line feed between them, which no line of a pattern file can match. */
    static byte[] read(InputFile file, InputOptions options) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        options.readers().readAsNamed(ProofGuard.input(file), records -> {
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
