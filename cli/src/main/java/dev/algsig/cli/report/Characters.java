package dev.algsig.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.cli.output.RecordText;
import java.io.IOException;
import java.util.Arrays;

/** Walks a record's characters, in UTF-8 or UTF-16. A symbol that is not part of one counts as one by itself. */
final class Characters {
    private Characters() {}

    /** Returns the offset a number of characters later, or the record's end. */
    static long forward(RecordText record, long offset, int characters) throws IOException {
        long at = offset;
        for (int i = 0; i < characters && at < record.length(); i++) {
            at += widthAt(record, at);
        }
        return at;
    }

    /** Returns the offset a number of characters earlier, or 0. */
    static long back(RecordText record, long offset, int characters) throws IOException {
        long at = offset;
        for (int i = 0; i < characters && at > 0; i++) {
            at -= widthBefore(record, at);
        }
        return at;
    }

    private static int widthBefore(RecordText record, long offset) throws IOException {
        for (int width = 2; width <= Math.min(offset, maxWidth(record)); width++) {
            if (widthAt(record, offset - width) == width) {
                return width;
            }
        }
        return 1;
    }

    private static int widthAt(RecordText record, long offset) throws IOException {
        int lead = record.symbol(offset);
        long left = record.length() - offset;
        if (record.symbolBits() == Character.SIZE) {
            return left > 1 && Character.isSurrogatePair((char) lead, (char) record.symbol(offset + 1)) ? 2 : 1;
        }
        int width = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (width == 1 || width > left) {
            return 1;
        }
        byte[] bytes = new byte[width];
        for (int i = 0; i < width; i++) {
            bytes[i] = (byte) record.symbol(offset + i);
        }
        // Only a well-formed character comes back from the decoder as it was.
        return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8)) ? width : 1;
    }

    private static int maxWidth(RecordText record) {
        return Integer.SIZE / record.symbolBits();
    }
}
