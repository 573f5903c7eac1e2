package dev.algsig.cli.report;

import dev.algsig.cli.output.RecordText;
import dev.algsig.text.Unicode;
import java.io.IOException;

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
        int[] symbols = new int[(int) Math.min(maxWidth(record), record.length() - offset)];
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] = record.symbol(offset + i);
        }
        int shift = record.symbolBits() / Character.SIZE;
        return Unicode.width(Unicode.codePoint(i -> symbols[(int) i], shift, 0, symbols.length), shift);
    }

    private static int maxWidth(RecordText record) {
        return Integer.SIZE / record.symbolBits();
    }
}
