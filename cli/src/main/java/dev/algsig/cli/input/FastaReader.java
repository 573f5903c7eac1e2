package dev.algsig.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.RecordKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** A record for each sequence, named by the first word of its header. White space and {@code ;} comments are dropped. */
final class FastaReader extends RecordReader {
    private static final int LONGEST_NAME = 1 << 20;
    private static final int SNIFFED = 4096;

    private final byte[] piece = new byte[4096];
    private String name = "";
    private boolean atLineStart = true;

    FastaReader(ByteSource source) {
        super(source);
    }

    /** Tells FASTA from quoted mail, which also starts with {@code >}: a header is followed by a line of residues. */
    static boolean recognizes(ByteSource source) throws IOException {
        int at = 0;
        while (at < SNIFFED && (source.peek(at) == '\n' || source.peek(at) == '\r')) {
            at++;
        }
        if (source.peek(at) != '>') {
            return false;
        }
        while (at < SNIFFED && source.peek(at) >= 0 && (source.peek(at) == '>' || source.peek(at) <= ' ')) {
            boolean header = source.peek(at++) == '>';
            while (header && at < SNIFFED && source.peek(at) >= 0 && source.peek(at) != '\n') {
                at++;
            }
        }
        StringBuilder line = new StringBuilder();
        for (; line.length() < 200 && source.peek(at) >= 0 && source.peek(at) != '\n'; at++) {
            line.append((char) source.peek(at));
        }
        return line.toString().stripTrailing().matches("(?i:[ACGTUNRYKMSWBDHV*.-]+)|[A-Z*.-]+|[a-z*.-]{20,}");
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
        ByteArrayOutputStream word = new ByteArrayOutputStream();
        boolean complete = false;
        source.read(piece, 0, 1);
        for (int count; (count = source.readInLine(piece, 0, piece.length)) >= 0; ) {
            if (piece[0] == '\r') {
                throw source.malformed("a line ends in CR alone; convert the line ends to LF or CRLF");
            }
            for (int i = 0; i < count && !complete; i++) {
                if (isSpace(piece[i])) {
                    complete = word.size() > 0;
                } else {
                    word.write(piece[i]);
                }
            }
            if (word.size() > LONGEST_NAME) {
                throw source.malformed("the sequence's name is too long; the limit is 1 MiB");
            }
        }
        name = word.toString(UTF_8);
        return true;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public RecordKind kind() {
        return RecordKind.SEQUENCE;
    }

    @Override
    int readContent(byte[] target, int offset, int wanted) throws IOException {
        while (!atLineStart || (source.peek(0) >= 0 && source.peek(0) != '>')) {
            if (atLineStart && source.peek(0) == ';') {
                skipLine();
                continue;
            }
            int count = source.readInLine(target, offset, wanted);
            atLineStart = count < 0;
            int kept = 0;
            for (int i = 0; i < count; i++) {
                target[offset + kept] = target[offset + i];
                kept += isSpace(target[offset + i]) ? 0 : 1;
            }
            if (kept > 0) {
                return kept;
            }
        }
        return -1;
    }

    private void skipLine() throws IOException {
        int count;
        do {
            count = source.readInLine(piece, 0, piece.length);
        } while (count >= 0);
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\t' || b == '\r';
    }
}
