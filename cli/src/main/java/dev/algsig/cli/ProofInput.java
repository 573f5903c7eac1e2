package dev.algsig.cli;

import dev.algsig.cli.input.ByteSource;
import dev.algsig.cli.input.InputFile;
import dev.algsig.cli.input.InputOptions;
import dev.algsig.cli.input.RecordReader;
import dev.algsig.cli.search.Patterns;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.proofs.Alphabet;
import dev.algsig.proofs.SignedDictionary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads the patterns and texts of the {@code proof} commands. */
final class ProofInput {
    /** Makes a text the whole file unless the user says otherwise, so that its content cannot choose what is matched. */
    static final class WholeFile implements IDefaultValueProvider {
        @Override
        public @Nullable String defaultValue(ArgSpec argument) {
            return argument instanceof OptionSpec option && option.longestName().equals("--format") ? "FILES" : null;
        }
    }

    private ProofInput() {}

    /** Returns the lines that have more than spaces and tabs. */
    static List<byte[]> patterns(InputFile file, Alphabet alphabet) throws IOException {

        ProofKeyGuard.checkInput(file);
        List<byte[]> patterns = new ArrayList<>();
        long totalBytes = 0;
        try (RecordReader lines = new InputOptions().openPatterns(file)) {
            for (boolean first = true; lines.next(); first = false) {
                byte[] line = lines.readNBytes(Query.MAX_PATTERN_BYTES + 1);
                if (first) {
                    ProofKeyGuard.checkInput(file, line);
                }
                if (line.length > Query.MAX_PATTERN_BYTES) {
                    throw new IOException(lines.name() + ": the pattern is too long; the limit is 16 MiB");
                }
                if (IntStream.range(0, line.length).allMatch(i -> line[i] == ' ' || line[i] == '\t')) {
                    continue;
                }
                totalBytes += line.length;
                if (patterns.size() == Query.MAX_PATTERNS || totalBytes > Query.MAX_TOTAL_BYTES) {
                    throw new IOException(
                            lines.name() + ": too many patterns; the limit is 10 million, and 1 GiB in all");
                }
                if (alphabet == Alphabet.UNICODE && !Patterns.isText(line)) {
                    throw new IOException(
                            lines.name() + ": the pattern is not UTF-8; convert it, or use --alphabet bytes");
                }
                patterns.add(line);
            }
        }
        return patterns;
    }

    /** Returns a file's records with a line feed between them, which no line of a pattern file can match. */
    static byte[] text(InputFile file, InputOptions options) throws IOException {
        ProofKeyGuard.checkInput(file);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (RecordReader records = options.open(file, ByteSource.NEVER_IDLE)) {
            for (boolean first = true; records.next(); first = false) {
                byte[] record = records.readNBytes(SignedDictionary.MAX_TEXT_BYTES + 1);
                if (!first) {
                    text.write('\n');
                } else if (records.kind() == RecordKind.TEXT) {
                    // A sequence does not start its file, and a protein may well spell the magic.
                    ProofKeyGuard.checkInput(file, record);
                }
                text.writeBytes(record);
                if (text.size() > SignedDictionary.MAX_TEXT_BYTES) {
                    throw new IOException(file.name() + ": the text is too long for one proof; the limit is 1 MiB");
                }
            }
        }
        return text.toByteArray();
    }
}
