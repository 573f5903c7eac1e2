package dev.algsig.cli.input;

import java.io.IOException;

/** A record for each sequence. Lines that start with {@code ;} are comments. */
final class FastaReader extends SequenceReader {
    private boolean atLineStart = true;

    FastaReader(ByteSource source) {
        super(source);
    }

    /** Tells FASTA from quoted mail, which also starts with {@code >}: a header is followed by a line of residues. */
    static boolean recognizes(ByteSource source) throws IOException {
        int at = 0;
        boolean headed = false;
        for (int next; at < SNIFFED && (next = source.peek(at)) >= 0; ) {
            if (next == '>' || (next == ';' && headed)) {
                headed = true;
                while (at < SNIFFED && !endsLine(source.peek(at))) {
                    at++;
                }
            } else if (isSpace(next) || next == '\n') {
                at++;
            } else {
                break;
            }
        }
        StringBuilder line = new StringBuilder();
        for (; headed && line.length() < 200 && !endsLine(source.peek(at)); at++) {
            line.append((char) source.peek(at));
        }
        return headed && line.toString().stripTrailing().matches("(?i:[ACGTUNRYKMSWBDHV*.-]+)|[A-Z*.-]+|[a-z*.-]{20,}");
    }

    @Override
    boolean start() throws IOException {
        if (source.peek(0) != '>' && readContent(piece, 0, 1) >= 0) {
            throw source.malformed(
                    "FASTA needs a '>' header before the first sequence; for other text, give --format lines");
        }
        if (source.peek(0) < 0) {
            return false;
        }
        readHeader();
        return true;
    }

    @Override
    int readContent(byte[] target, int offset, int wanted) throws IOException {
        while (true) {
            if (atLineStart) {
                // Files that were joined with cat keep their marks.
                source.acceptByteOrderMark();
                int next = source.peek(0);
                if (next < 0 || next == '>') {
                    return -1;
                } else if (next == ';') {
                    skipLine();
                    continue;
                } else if (next == ' ' || next == '\t') {
                    source.skipNBytes(1);
                    continue;
                }
            }
            int count = readResidues(target, offset, wanted);
            atLineStart = count < 0;
            for (int i = 0; i < count; i++) {
                if (target[offset + i] == '>') {
                    throw source.malformed("there is a '>' inside a sequence; a header must start its own line");
                }
            }
            if (count > 0) {
                return count;
            }
        }
    }
}
