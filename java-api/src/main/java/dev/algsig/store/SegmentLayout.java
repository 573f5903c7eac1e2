package dev.algsig.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A segment's parameters, which end its body, and where they put its sections: text, record ends, guide, id runs, name
 * runs, names and index.
 */
record SegmentLayout(
        LogTables field,
        RecordKind kind,
        int letters,
        long symbols,
        int records,
        int idRuns,
        int nameRuns,
        int nameBytes,
        boolean indexed) {
    static final int BYTES = 40;

    /** The guide names the record at every 2^GUIDE_BITS-th position. */
    static final int GUIDE_BITS = 8;

    static final int ID_RUN_BYTES = 12;
    static final int NAME_RUN_BYTES = 8;

    private static final List<RecordKind> KIND_CODES = List.of(RecordKind.TEXT, RecordKind.SEQUENCE);

    static SegmentLayout read(PagedFile file) throws IOException {
        file.verify(file.end() - BYTES, BYTES);
        ByteBuffer in =
                file.memory().asSlice(file.end() - BYTES, BYTES).asByteBuffer().order(LITTLE_ENDIAN);
        return new SegmentLayout(
                LogTables.of(in.getShort(), in.getChar()),
                KIND_CODES.get(in.getInt()),
                in.getInt(),
                in.getLong(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt() != 0);
    }

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES)
                .order(LITTLE_ENDIAN)
                .putShort((short) field.bits())
                .putChar((char) field.alpha())
                .putInt(KIND_CODES.indexOf(kind))
                .putInt(letters)
                .putLong(symbols)
                .putInt(records)
                .putInt(idRuns)
                .putInt(nameRuns)
                .putInt(nameBytes)
                .putInt(indexed ? 1 : 0)
                .array();
    }

    long textBytes() {
        return symbols << field.shift();
    }

    long endsStart() {
        return aligned(PagedFile.BODY + textBytes());
    }

    long guideStart() {
        return endsStart() + 4L * records;
    }

    long idRunsStart() {
        return guideStart() + 4 * Math.ceilDiv(symbols, 1 << GUIDE_BITS);
    }

    long nameRunsStart() {
        return idRunsStart() + (long) ID_RUN_BYTES * idRuns;
    }

    long namesStart() {
        return nameRunsStart() + (long) NAME_RUN_BYTES * nameRuns;
    }

    long indexStart() {
        return aligned(namesStart() + nameBytes);
    }

    private static long aligned(long offset) {
        return (offset + 7) & -8;
    }
}
