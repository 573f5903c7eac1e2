package dev.algsig.segment;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import dev.algsig.text.AsciiCase;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * What every segment states about itself, in the same way in every format.
 *
 * @param letters the {@link AsciiCase} flags of the letters that its text may have
 */
public record Parameters(LogTables field, RecordKind kind, int letters, long symbols, int records) {
    private static final int BYTES = 24;
    private static final List<RecordKind> KIND_CODES = List.of(RecordKind.TEXT, RecordKind.SEQUENCE);

    static Parameters read(ByteBuffer in) {
        Parameters read = new Parameters(
                LogTables.of(in.getShort(), in.getChar()),
                KIND_CODES.get(in.getInt()),
                in.getInt(),
                in.getLong(),
                in.getInt());
        if (read.symbols >>> Integer.SIZE != 0 || read.records < 1) {
            throw new IllegalArgumentException(read.records + " records of " + read.symbols + " symbols");
        }
        return read;
    }

    public byte[] toBytes() {
        return ByteBuffer.allocate(BYTES)
                .order(LITTLE_ENDIAN)
                .putShort((short) field.bits())
                .putChar((char) field.alpha())
                .putInt(KIND_CODES.indexOf(kind))
                .putInt(letters)
                .putLong(symbols)
                .putInt(records)
                .array();
    }

    /** Returns the size of the records' plain content. */
    public long dataBytes() {
        return symbols << field.shift();
    }
}
