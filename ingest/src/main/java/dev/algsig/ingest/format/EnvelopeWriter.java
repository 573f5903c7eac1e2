package dev.algsig.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes selected records inside their {@link Envelope}s. The public {@code WholeWriter} is a front for this. */
public final class EnvelopeWriter {
    /** Hears, once, that records of different formats or tables are being written. */
    public interface Objector {
        void object(String message) throws IOException;
    }

    private final OutputStream out;
    private final boolean needsEveryField;
    private final Objector objector;
    private final byte[] piece = new byte[64 << 10];
    private @Nullable Envelope last;
    private boolean warned;
    private long row = Long.MIN_VALUE;
    private int field = -1;
    private int selected;

    /** With {@code needsEveryField}, a row is written only if all its records are selected, which is what inverting a search means. */
    public EnvelopeWriter(OutputStream out, boolean needsEveryField, Objector objector) {
        this.out = out;
        this.needsEveryField = needsEveryField;
        this.objector = objector;
    }

    /** Takes the next result of a search, and tells whether it wrote something. */
    public boolean write(Result record) throws IOException {
        Envelope whole = Envelope.decode(record.attachment());
        if (whole == null) {
            throw new IOException(record.name()
                    + ": the store has only this record's text; add its file with --whole, to a new store");
        }
        // The same field again is of another store, which has ids of its own.
        selected = record.id() - whole.field() == row && whole.field() != field ? selected + 1 : 1;
        field = whole.field();
        row = record.id() - whole.field();
        boolean isDue = selected == (needsEveryField ? whole.fields() : 1);
        if (isDue) {
            write(record, whole);
        }
        return isDue;
    }

    private void write(Result record, Envelope whole) throws IOException {
        boolean continues = last != null
                && last.shape() == whole.shape()
                && (whole.shape() != Envelope.Shape.ROW || isSameHeader(last.head(), whole.head()));
        if (last != null && !continues && !warned) {
            warned = true;
            objector.object(
                    record.name()
                            + ": its format or header is not that of the records before, so the output is not one valid input; search such files one at a time");
        }
        last = whole;
        if (!continues || whole.shape() != Envelope.Shape.ROW) {
            out.write(whole.head());
        }
        if (!whole.shape().hasFields()) {
            writeText(record);
            if (whole.shape() != Envelope.Shape.FILE) {
                out.write('\n');
            }
        }
        out.write(whole.rest());
    }

    /** Compares two headers but for their line ends. */
    private static boolean isSameHeader(byte[] one, byte[] other) {
        return Arrays.equals(one, 0, lengthOfLine(one), other, 0, lengthOfLine(other));
    }

    private static int lengthOfLine(byte[] line) {
        int length = line.length;
        while (length > 0 && (line[length - 1] == '\n' || line[length - 1] == '\r')) {
            length--;
        }
        return length;
    }

    private void writeText(Result record) throws IOException {
        if (record.symbolBits() != Byte.SIZE) {
            out.write(record.text().getBytes(UTF_8));
            return;
        }
        for (long at = 0; at < record.length(); at += piece.length) {
            int count = (int) Math.min(piece.length, record.length() - at);
            record.read(at, MemorySegment.ofArray(piece).asSlice(0, count));
            out.write(piece, 0, count);
        }
    }
}
