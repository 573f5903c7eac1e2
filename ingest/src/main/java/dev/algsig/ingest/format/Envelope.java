package dev.algsig.ingest.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What its file had around a record's text, which {@code --whole} keeps as the record's attachment to write the record as it was. It is stored, so its encoding must never
 * change; docs/format.md describes it. Each record's stands by itself, since any other record may be deleted.
 *
 * @param field which of its row's records this is, from 0
 * @param fields the number of records that its row has
 * @param head a table's header or a sequence's header line, with its line end
 * @param rest a row or an object, or a read's {@code +} line and qualities, with the line ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Envelope(Shape shape, int field, int fields, byte[] head, byte[] rest) {
    /** How the parts fit together. The order is that of their stored numbers. */
    public enum Shape {
        LINE,
        FILE,
        FASTA,
        FASTQ,
        ROW,
        OBJECT;

        /** Tells whether the record's text is left out, because {@link Envelope#rest} has it. */
        public boolean hasFields() {
            return this == ROW || this == OBJECT;
        }
    }

    static final byte[] NOTHING = {};

    /** No UTF-8 has this byte, so a program's own attachment is unlikely to start with it. */
    private static final byte MARK = (byte) 0xFF;

    private static final int FIELDS_BYTES = 2 * Short.BYTES + Integer.BYTES;
    private static final Shape[] SHAPES = Shape.values();

    static Envelope of(Shape shape, byte[] head, byte[] rest) {
        return new Envelope(shape, 0, 1, head, rest);
    }

    byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(2 + (shape.hasFields() ? FIELDS_BYTES : 0) + head.length + rest.length)
                .order(LITTLE_ENDIAN)
                .put(MARK)
                .put((byte) Arrays.asList(SHAPES).indexOf(shape));
        if (shape.hasFields()) {
            out.putChar((char) field).putChar((char) fields).putInt(head.length);
        }
        return out.put(head).put(rest).array();
    }

    /** Returns null for an attachment that is empty or of another kind. */
    public static @Nullable Envelope decode(byte[] bytes) {
        if (bytes.length < 2 || bytes[0] != MARK || bytes[1] < 0 || bytes[1] >= SHAPES.length) {
            return null;
        }
        Shape shape = SHAPES[bytes[1]];
        if (!shape.hasFields()) {
            int end = 2;
            while (end < bytes.length && bytes[end - 1] != '\n') {
                end++;
            }
            return of(shape, Arrays.copyOfRange(bytes, 2, end), Arrays.copyOfRange(bytes, end, bytes.length));
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
        int start = 2 + FIELDS_BYTES;
        long end = bytes.length < start ? Long.MAX_VALUE : start + Integer.toUnsignedLong(in.getInt(6));
        return end > bytes.length
                ? null
                : new Envelope(
                        shape,
                        in.getChar(2),
                        in.getChar(4),
                        Arrays.copyOfRange(bytes, start, (int) end),
                        Arrays.copyOfRange(bytes, (int) end, bytes.length));
    }
}
