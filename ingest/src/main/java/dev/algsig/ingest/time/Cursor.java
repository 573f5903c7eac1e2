package dev.algsig.ingest.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.ingest.file.Bytes;

/** A position in a line of UTF-8. Each {@code accept} method moves past what it names if that comes next, and otherwise stays. */
final class Cursor {
    private static final int ESCAPE = 0x1B;

    byte[] bytes = new byte[0];
    int from;
    int to;
    int at;

    /** The length of the {@link #number} that was read last. */
    int digits;

    void reset(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.from = from;
        this.to = to;
        at = from;
    }

    /** Returns the byte at an index, or 0 outside the line. */
    int get(int index) {
        return index >= from && index < to ? bytes[index] & 0xFF : 0;
    }

    int peek() {
        return get(at);
    }

    boolean isDigit(int index) {
        return (char) (get(index) - '0') <= 9;
    }

    boolean isUpper(int index) {
        return (char) (get(index) - 'A') < 26;
    }

    boolean isLower(int index) {
        return (char) (get(index) - 'a') < 26;
    }

    boolean isLetter(int index) {
        return (char) ((get(index) | ' ') - 'a') < 26;
    }

    boolean isLetterOrDigit(int index) {
        return isLetter(index) || isDigit(index);
    }

    /** Tells whether a word cannot go on at an index, as {@code pm} does in {@code pm2} and in {@code pm-host}. */
    boolean endsWord(int index) {
        int next = get(index);
        return !isLetterOrDigit(index) && next != '_' && next != '=' && !(next == '-' && isLetterOrDigit(index + 1));
    }

    /** Returns the next index that holds one of two characters, or the line's end. */
    int findEither(int index, char one, char other) {
        return Bytes.findEither(bytes, Math.min(index, to), to, one, other);
    }

    int lettersAt(int index) {
        int end = index;
        while (isLetter(end)) {
            end++;
        }
        return end - index;
    }

    /** Tells whether so many letters at an index, in any case, start a word that is given in lower case. */
    boolean spells(int index, int length, String word) {
        for (int i = 0; i < length; i++) {
            if (i == word.length() || (get(index + i) | ' ') != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    long number(int maxDigits) {
        int start = at;
        int end = start + Math.min(to - start, maxDigits);
        int next = start;
        long value = 0;
        for (; next < end && (char) (bytes[next] - '0') <= 9; next++) {
            value = 10 * value + (bytes[next] - '0');
        }
        at = next;
        digits = next - start;
        return value;
    }

    /** Reads the digits after a decimal point, as millionths. */
    int fraction() {
        int value = (int) number(6);
        for (int place = digits; place < 6; place++) {
            value *= 10;
        }
        while (isDigit(at)) {
            at++;
        }
        return value;
    }

    boolean accept(int ascii) {
        boolean next = peek() == ascii;
        at += next ? 1 : 0;
        return next;
    }

    boolean accept(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            if (get(at + i) != ascii.charAt(i)) {
                return false;
            }
        }
        at += ascii.length();
        return true;
    }

    boolean acceptOneOf(String ascii) {
        int next = peek();
        for (int i = 0; i < ascii.length(); i++) {
            if (ascii.charAt(i) == next) {
                at++;
                return true;
            }
        }
        return false;
    }

    /** Web pages write U+00A0 in times, and Java writes U+202F before AM and PM. */
    boolean acceptSpace() {
        return accept(' ') || (peek() > 0x7F && (accept("\302\240") || accept("\342\200\257")));
    }

    /** Accepts a run of spaces and tabs. */
    boolean acceptBlanks() {
        int start = at;
        boolean more = true;
        while (more) {
            more = acceptSpace() || accept('\t');
        }
        return at > start;
    }

    /** Returns the end of the terminal's colour code that starts at an index, or that index if none does. */
    int afterColour(int index) {
        if (get(index) != ESCAPE || get(index + 1) != '[') {
            return index;
        }
        int end = index + 2;
        while (isDigit(end) || get(end) == ';') {
            end++;
        }
        return Math.min(to, end + 1);
    }

    /** Returns the end of the run of letters and digits, the colour code or else the one byte that starts at an index. */
    int afterToken(int index) {
        int end = index;
        while (isLetterOrDigit(end)) {
            end++;
        }
        return end > index ? end : Math.max(index + 1, afterColour(index));
    }

    /** Returns a part of the line for a message, shortened if it is long. */
    String quote(int start, int end) {
        int length = Math.min(end - start, 60);
        String text = new String(bytes, start, length, UTF_8).replaceAll("\\p{Cntrl}", " ");
        return "'" + text.strip() + (length < end - start ? "...'" : "'");
    }
}
