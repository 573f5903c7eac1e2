package dev.algsig.ingest.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.Bytes;
import java.util.Arrays;

/**
 * Finds the values of one field in lines that are not parsed, without allocating.
 *
 * <p>In JSON the field is what {@code --field} takes: a key of the outermost object, or a path of keys joined by dots, which leads through
 * arrays. Elsewhere it is {@code key=value}, outside the quoted values of other keys.
 */
final class KeyedValues {
    interface Receiver {
        /**
         * Takes a value in {@code [from, to)}, and returns whether it is the last that is wanted.
         *
         * @param open whether the value has no quotes to end it, so that the range is all the rest of the line
         */
        boolean take(byte[] bytes, int from, int to, boolean open);
    }

    private static final int MAX_DEPTH = 100;

    /** In place of the length of the path that has been followed: the value lies outside the field. */
    private static final int OUTSIDE = -1;

    private final byte[] path;
    private final Receiver receiver;
    private final Cursor line = new Cursor();

    /** The string that was read last. It views the line, or {@link #unescaped} if it has escapes. */
    private final Cursor string = new Cursor();

    private byte[] unescaped = new byte[0];

    KeyedValues(String field, Receiver receiver) {
        path = field.getBytes(UTF_8);
        this.receiver = receiver;
    }

    /** Passes on the field's values in a line, until the receiver has had enough. */
    void scan(byte[] bytes, int from, int to) {
        line.reset(bytes, from, to);
        line.acceptBlanks();
        int first = line.at;
        // A line of an object that is spread over several starts with a key.
        if ((line.peek() == '"' && scanMembers(0, 0)) || (line.get(first) != '{' && scanPairs(first))) {
            return;
        }
        line.at = Bytes.find(bytes, first, to, '{');
        var _ = line.accept('{') && scanMembers(0, 0);
    }

    private boolean scanPairs(int from) {
        for (line.at = from; (line.at = Bytes.find(line.bytes, line.at, line.to, '=')) < line.to; ) {
            int end = line.at++;
            int start = end - path.length;
            boolean isKey = start >= from
                    && line.get(start - 1) <= ' '
                    && Arrays.equals(line.bytes, start, end, path, 0, path.length);
            if (line.peek() == '"' ? scanString(isKey) : isKey && receiver.take(line.bytes, line.at, line.to, true)) {
                return true;
            }
        }
        return false;
    }

    /** Reads an object's members, given the length of the path that leads to it. These methods return whether the receiver has had enough. */
    private boolean scanMembers(int followed, int depth) {
        do {
            line.acceptBlanks();
            if (line.peek() != '"') {
                break;
            }
            readString();
            int inner = follow(followed);
            line.acceptBlanks();
            if (line.accept(':') && scanValue(inner, depth + 1)) {
                return true;
            }
            line.acceptBlanks();
        } while (line.accept(','));
        line.accept('}');
        return false;
    }

    /** Returns how much of the path is followed after the key that was just read. */
    private int follow(int followed) {
        if (followed > path.length) {
            return followed;
        }
        int end = followed + string.to - string.from;
        boolean matches = end <= path.length
                && (end == path.length || path[end] == '.')
                && Arrays.equals(string.bytes, string.from, string.to, path, followed, end);
        return matches ? end + 1 : OUTSIDE;
    }

    private boolean scanValue(int followed, int depth) {
        line.acceptBlanks();
        boolean wanted = followed > path.length;
        int first = line.peek();
        if (first == '"') {
            return scanString(wanted);
        } else if (first != '{' && first != '[') {
            int start = line.at;
            while (line.at < line.to && ",}] \t".indexOf(line.peek()) < 0) {
                line.at++;
            }
            return wanted && receiver.take(line.bytes, start, line.at, false);
        } else if (followed == OUTSIDE || depth > MAX_DEPTH) {
            skipNested();
            return false;
        }
        line.at++;
        return first == '{' ? scanMembers(followed, depth) : scanElements(followed, depth);
    }

    private boolean scanElements(int followed, int depth) {
        do {
            if (scanValue(followed, depth + 1)) {
                return true;
            }
            line.acceptBlanks();
        } while (line.accept(','));
        line.accept(']');
        return false;
    }

    private void skipNested() {
        int open = 0;
        do {
            int next = line.peek();
            open += next == '{' || next == '[' ? 1 : next == '}' || next == ']' ? -1 : 0;
            line.at = next == '"' ? Math.min(line.to, closingQuote() + 1) : line.at + 1;
        } while (open > 0 && line.at < line.to);
    }

    private boolean scanString(boolean wanted) {
        if (!wanted) {
            line.at = Math.min(line.to, closingQuote() + 1);
            return false;
        }
        readString();
        return receiver.take(string.bytes, string.from, string.to, false);
    }

    /** Returns the index of the quote that closes the one at the cursor, or the line's end. */
    private int closingQuote() {
        int end = line.at;
        int backslashes;
        do {
            end = Bytes.find(line.bytes, end + 1, line.to, '"');
            backslashes = 0;
            while (line.get(end - backslashes - 1) == '\\') {
                backslashes++;
            }
        } while (end < line.to && backslashes % 2 == 1);
        return end;
    }

    private void readString() {
        int start = line.at + 1;
        int end = closingQuote();
        line.at = Math.min(line.to, end + 1);
        if (Bytes.find(line.bytes, start, end, '\\') == end) {
            string.reset(line.bytes, start, end);
            return;
        }
        unescaped = unescaped.length < end - start ? new byte[end - start] : unescaped;
        int length = 0;
        for (int at = start; at < end; at++) {
            int next = line.get(at);
            if (next != '\\' || at + 1 == end) {
                unescaped[length++] = (byte) next;
            } else if (line.get(++at) == 'u' && at + 4 < end) {
                length = appendUnit(at + 1, length);
                at += 4;
            } else {
                int control = "bfnrt".indexOf(line.get(at));
                unescaped[length++] = (byte) (control < 0 ? line.get(at) : "\b\f\n\r\t".charAt(control));
            }
        }
        string.reset(unescaped, 0, length);
    }

    /** Appends the char that four hexadecimal digits spell, as UTF-8, and returns the new length. */
    private int appendUnit(int digits, int length) {
        int unit = 0;
        for (int i = 0; i < 4; i++) {
            unit = (unit << 4) | (Character.digit(line.get(digits + i), 16) & 0xF);
        }
        int more = unit < 0x80 ? 0 : unit < 0x800 ? 1 : 2;
        unescaped[length] = (byte) ((more == 0 ? 0 : more == 1 ? 0xC0 : 0xE0) | (unit >> (6 * more)));
        for (int i = 1; i <= more; i++) {
            unescaped[length + i] = (byte) (0x80 | ((unit >> (6 * (more - i))) & 0x3F));
        }
        return length + more + 1;
    }
}
