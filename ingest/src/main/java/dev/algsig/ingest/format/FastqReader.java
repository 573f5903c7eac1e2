package dev.algsig.ingest.format;

import dev.algsig.ingest.file.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** A record for each read. Its lines may be wrapped; its qualities are counted, and are no part of its text. */
final class FastqReader extends SequenceReader {
    /** A read that is kept whole is held on the heap. */
    private static final int MAX_WHOLE_BASES = 1 << 28;

    /** The current {@code +} line and qualities, if the reader {@link #keepsWhole}. */
    private final ByteArrayOutputStream rest = new ByteArrayOutputStream();

    private long headerLine;
    private long bases;
    private boolean atLineStart;

    FastqReader(ByteSource source) {
        super(source);
    }

    /** Looks for a header, residues and a {@code +} line. A long or cut-off first read counts if it is all bases. */
    static boolean recognizes(ByteSource source) throws IOException {
        int at = afterComments(source, 0);
        if (source.peek(at) != '@' || (at > 0 && !endsLine(source.peek(at - 1)))) {
            return false;
        }
        at = lineEnd(source, at);
        int residues = 0;
        boolean allBases = true;
        for (int next; at < SNIFFED && (next = source.peek(at)) >= 0; at++) {
            if (next == '+') {
                return endsLine(source.peek(at - 1));
            } else if (next == '.' || next == '-' || (next < 0x80 && Character.isLetter(next))) {
                residues++;
                allBases &= "ACGTUN".indexOf(next) >= 0;
            } else if (!endsLine(next) && !(isSpace(next) && endsLine(source.peek(at + 1)))) {
                return false;
            }
        }
        return residues > 0 && allBases;
    }

    @Override
    boolean start() throws IOException {
        source.acceptByteOrderMark();
        while (source.peek(0) >= 0 && source.peek(0) != '@') {
            long line = source.line();
            boolean isComment = headerLine == 0 && startsComment(source.peek(0));
            if (skipLine() > 0 && !isComment) {
                throw source.malformed(line, "a FASTQ record must start with '@'; for other text, give --format lines");
            }
        }
        if (source.peek(0) < 0) {
            return false;
        }
        headerLine = source.line();
        bases = 0;
        atLineStart = true;
        readHeader();
        return true;
    }

    @Override
    int readContent(byte[] target, int offset, int wanted) throws IOException {
        while (!atLineStart || source.peek(0) != '+') {
            if (atLineStart && (source.peek(0) < 0 || source.peek(0) == '@')) {
                throw source.malformed(headerLine, "the FASTQ record is cut off: it has no '+' line");
            }
            int count = readResidues(target, offset, wanted);
            atLineStart = count < 0;
            if (count > 0) {
                bases += count;
                if (keepsWhole && bases > MAX_WHOLE_BASES) {
                    throw source.malformed(
                            headerLine, "the read is too long for --whole; the limit is 268,435,456 bases");
                }
                return count;
            }
        }
        skipQualities();
        return -1;
    }

    @Override
    Envelope envelope() {
        return Envelope.of(Envelope.Shape.FASTQ, header.toByteArray(), rest.toByteArray());
    }

    @Override
    boolean learnsWholeLast() {
        return true;
    }

    private void keepPlusLine() throws IOException {
        rest.reset();
        for (int count; (count = source.readInLine(piece, 0, piece.length)) >= 0; ) {
            rest.write(piece, 0, count);
        }
        rest.write('\n');
    }

    /** A quality may be '@' or '+', so only their number tells where they end. */
    private void skipQualities() throws IOException {
        if (keepsWhole) {
            keepPlusLine();
        } else {
            skipLine();
        }
        long qualities = 0;
        while (qualities < bases && source.peek(0) >= 0) {
            qualities += copyLine(keepsWhole ? rest : null);
        }
        if (keepsWhole) {
            rest.write('\n');
        }
        if (qualities != bases) {
            throw source.malformed(
                    headerLine,
                    "the FASTQ record is cut off or damaged: its qualities do not match its " + bases + " bases");
        }
    }
}
