package dev.algsig.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.ByteSource;
import dev.algsig.match.RecordKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What FASTA and FASTQ share: a header whose first word is the name, and residues between which space is dropped. */
abstract class SequenceReader extends RecordReader {
    /** A format must be recognized within this many bytes. */
    static final int SNIFFED = 64 << 10;

    final byte[] piece = new byte[4096];
    private String name = "";

    /** The current header line with its end, if the reader {@link #keepsWhole}. */
    final ByteArrayOutputStream header = new ByteArrayOutputStream();

    SequenceReader(ByteSource source) {
        super(source);
    }

    /** Returns how far ahead the line lies that follows any empty lines and comments, starting from a line's start. */
    static int afterComments(ByteSource source, int from) throws IOException {
        int at = from;
        for (int next; at < SNIFFED && (next = source.peek(at)) >= 0; ) {
            if (startsComment(next)) {
                at = lineEnd(source, at);
            } else if (isSpace(next) || next == '\n') {
                at++;
            } else {
                break;
            }
        }
        return at;
    }

    /** Returns how far ahead a line ends, within the bytes that a format is recognized by. */
    static int lineEnd(ByteSource source, int from) throws IOException {
        int at = from;
        while (at < SNIFFED && !endsLine(source.peek(at))) {
            at++;
        }
        return at;
    }

    static boolean startsComment(int b) {
        return b == ';' || b == '#';
    }

    /** Reads a header line, from its mark on. A sequence without a name is called {@code path:line}. */
    final void readHeader() throws IOException {
        long line = source.line();
        ByteArrayOutputStream word = new ByteArrayOutputStream();
        boolean complete = false;
        int marker = source.read();
        if (keepsWhole) {
            header.reset();
            header.write(marker);
        }
        for (int count; (count = source.readInLine(piece, 0, piece.length)) >= 0; ) {
            if (piece[0] == '\r') {
                throw source.malformed("this line ends in CR alone, and others do not; convert the line ends to LF");
            }
            for (int i = 0; i < count && !complete; i++) {
                if (isSpace(piece[i])) {
                    complete = word.size() > 0;
                } else {
                    word.write(piece[i]);
                }
            }
            if (keepsWhole) {
                header.write(piece, 0, count);
            }
            requireShortName(keepsWhole ? header.size() : word.size(), line);
        }
        if (keepsWhole) {
            header.write('\n');
        }
        name = word.size() > 0 ? word.toString(UTF_8) : source.name() + ":" + line;
    }

    /** Reads some of the current line but for its spaces, and returns how many bytes, even 0, or -1 at its end. */
    final int readResidues(byte[] target, int offset, int wanted) throws IOException {
        int count = source.readInLine(target, offset, wanted);
        int kept = 0;
        while (kept < count && target[offset + kept] > ' ') {
            kept++;
        }
        for (int i = kept; i < count; i++) {
            target[offset + kept] = target[offset + i];
            kept += isSpace(target[offset + i]) ? 0 : 1;
        }
        return count < 0 ? -1 : kept;
    }

    /** Skips the rest of the line, and returns how many of its bytes were not spaces. */
    final long skipLine() throws IOException {
        return copyLine(null);
    }

    /** Does the same, and writes those bytes to a copy if there is one. */
    final long copyLine(@Nullable ByteArrayOutputStream copy) throws IOException {
        long skipped = 0;
        for (int count; (count = readResidues(piece, 0, piece.length)) >= 0; ) {
            skipped += count;
            if (copy != null) {
                copy.write(piece, 0, count);
            }
        }
        return skipped;
    }

    static boolean isSpace(int b) {
        return b == ' ' || b == '\t' || b == '\r';
    }

    static boolean endsLine(int b) {
        return b == '\n' || b == '\r' || b < 0;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    final RecordKind kind() {
        return RecordKind.SEQUENCE;
    }
}
