package dev.algsig.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.ingest.file.ByteSource;
import java.io.IOException;

/** A record for each sequence. Lines that start with {@code ;} or {@code #} are comments. */
final class FastaReader extends SequenceReader {
    private static final int SHORTEST_PROTEIN = 20;

    private boolean atLineStart = true;

    /** The format is a guess from the file's start, and nothing has cast doubt on it yet. */
    private boolean guessed;

    FastaReader(ByteSource source, boolean guessed) {
        super(source);
        this.guessed = guessed;
    }

    /**
     * Tells FASTA from a list of patterns whose first starts with {@code >}. It is stricter than {@link #recognizes}, since a
     * list of words in capitals is common: every header needs residues, and those must be bases or as long as a protein's.
     */
    static boolean holdsPatterns(ByteSource source) throws IOException {
        if (!recognizes(source)) {
            return false;
        }
        boolean whole = source.peek(SNIFFED) < 0;
        String sample = new String(source.peekArrived(SNIFFED), ISO_8859_1);
        String[] sequences = sample.replaceAll("(?m)^[;#].*", "").strip().split("(?m)^>.*", -1);
        boolean certain = true;
        for (int i = 1; i < sequences.length - (whole || sequences.length == 2 ? 0 : 1); i++) {
            String residues = sequences[i].replaceAll("\\s*\\R\\s*", "");
            boolean bases = residues.matches("(?i)[ACGTUNRYKMSWBDHV.-]+") && hasMostlyBases(residues);
            if (!bases && !residues.matches("[A-Z*.-]+")) {
                return false;
            }
            certain &= bases || sequences[i].lines().anyMatch(line -> line.length() >= SHORTEST_PROTEIN);
        }
        if (!certain) {
            source.file().warn("it is read as a pattern on each line, but may be FASTA; if it is, end its name in .fa");
        }
        return certain;
    }

    /** Tells whether a header comes first, but for comments. */
    static boolean startsWithHeader(ByteSource source) throws IOException {
        return source.peek(afterComments(source, 0)) == '>';
    }

    /**
     * Tells FASTA from quoted mail and from the prompts of Python and R, which also start with {@code >}: a header is followed by a line
     * of residues. Words such as {@code TRUE} and {@code Thanks} could be residues too, so a short line must look like no word unless the
     * header has its name right after the mark.
     */
    static boolean recognizes(ByteSource source) throws IOException {
        int at = afterComments(source, 0);
        if (source.peek(at) != '>' || source.peek(at + 1) == '>') {
            return false;
        }
        boolean mayBePrompt = isSpace(source.peek(at + 1)) && !endsLine(source.peek(at + 1));
        while (at < SNIFFED && source.peek(at) == '>') {
            at = afterComments(source, lineEnd(source, at));
        }
        StringBuilder line = new StringBuilder();
        for (; line.length() < 200 && !endsLine(source.peek(at)); at++) {
            line.append((char) source.peek(at));
        }
        String residues = line.toString().stripTrailing();
        if (!residues.matches("(?i:[ACGTUNRYKMSWBDHV*.-]+)|[A-Z*.-]+|[a-z*.-]{20,}")) {
            return false;
        }
        if (mayBePrompt) {
            return residues.matches("[ACGTUN]{3,}|(?i:[ACGTUN]{4,})|(?=.*[A-Za-z]).{10,}");
        }
        boolean isWord = residues.matches("[A-Z]?[a-z]{1,9}\\.?") && !hasMostlyBases(residues);
        return !isWord && !residues.matches("\\.{1,3}");
    }

    private static boolean hasMostlyBases(String residues) {
        return 2 * residues.replaceAll("(?i)[^ACGTUN]", "").length() > residues.length();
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
                } else if (startsComment(next)) {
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
                if (guessed && !isResidue(target[offset + i])) {
                    guessed = false;
                    source.file()
                            .warn(
                                    source.line(),
                                    "the file is read as FASTA because it starts so, but this line is not residues; for other text, give --format lines");
                }
            }
            if (count > 0) {
                return count;
            }
        }
    }

    private static boolean isResidue(int b) {
        return ((b | 0x20) >= 'a' && (b | 0x20) <= 'z') || b == '*' || b == '-' || b == '.';
    }

    @Override
    Envelope envelope() {
        return Envelope.of(Envelope.Shape.FASTA, header.toByteArray(), Envelope.NOTHING);
    }

    @Override
    public int openRecords(boolean endsInLineFeed) {
        return 1;
    }
}
