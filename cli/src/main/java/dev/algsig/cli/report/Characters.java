package dev.algsig.cli.report;

import dev.algsig.cli.output.RecordText;
import java.io.IOException;

/** Walks a record's characters, in UTF-8 or UTF-16. A symbol that is not part of one counts as one by itself. */
final class Characters {
    private static final int NOT_TEXT = -1;

    private Characters() {}

    /** Returns the offset a number of characters later, or the record's end. */
    static long forward(RecordText record, long offset, int characters) throws IOException {
        long at = offset;
        for (int i = 0; i < characters && at < record.length(); i++) {
            at += width(record, at(record, at));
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
        for (int width = 2; width <= Math.min(offset, Integer.SIZE / record.symbolBits()); width++) {
            if (width(record, at(record, offset - width)) == width) {
                return width;
            }
        }
        return 1;
    }

    private static int width(RecordText record, int point) {
        if (record.symbolBits() == 16) {
            return Character.charCount(point);
        }
        return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }

    /** Returns the code point that starts at an offset. */
    private static int at(RecordText record, long offset) throws IOException {
        int lead = record.symbol(offset);
        if (record.symbolBits() == 16) {
            char next = Character.isHighSurrogate((char) lead) && offset + 1 < record.length()
                    ? (char) record.symbol(offset + 1)
                    : 0;
            return Character.isLowSurrogate(next) ? Character.toCodePoint((char) lead, next) : lead;
        }
        if (lead < 0x80) {
            return lead;
        }
        int width = Integer.numberOfLeadingZeros(~lead << 24);
        if (width < 2 || width > 4 || offset + width > record.length()) {
            return NOT_TEXT;
        }
        int point = lead & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            int trail = record.symbol(offset + i);
            if ((trail & 0xC0) != 0x80) {
                return NOT_TEXT;
            }
            point = (point << 6) | (trail & 0x3F);
        }
        return width(record, point) == width && Character.isValidCodePoint(point) ? point : NOT_TEXT;
    }
}
