package dev.algsig.ingest.file;

/** Warns once if a file's bytes are not UTF-8, which a typed pattern would fail to match. */
final class Utf8Watch {

    private final InputFile file;
    private boolean valid = true;

    /** The character in hand: its bits so far, the bytes still due, and the least value that needs its length. */
    private int point;

    private int due;
    private int least;

    Utf8Watch(InputFile file) {
        this.file = file;
    }

    /** Takes the next {@code count} bytes or, if that is negative, the end of the file. */
    void check(byte[] bytes, int offset, int count) {
        if (valid && !(count < 0 ? due == 0 : isValid(bytes, offset, offset + count))) {
            valid = false;
            file.warnNotText("this is not UTF-8, so its bytes are kept as they are; if it is text, give --encoding"
                    + " (windows-1252, say)");
        }
    }

    private boolean isValid(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            at = due == 0 && bytes[at] >= 0 ? Bytes.skipAscii(bytes, at, to) : at;
            if (at < to && !accept(bytes[at] & 0xFF)) {
                return false;
            }
        }
        return true;
    }

    private boolean accept(int b) {
        if (due == 0) {
            if (b >= 0xC0) {
                due = b < 0xE0 ? 1 : b < 0xF0 ? 2 : 3;
                least = due == 1 ? 0x80 : due == 2 ? 0x800 : 0x10000;
                point = b & (0x3F >> due);
            }
            return b < 0x80 || (b >= 0xC0 && b < 0xF8);
        }
        point = (point << 6) | (b & 0x3F);
        return (b & 0xC0) == 0x80 && (--due > 0 || acceptCharacter());
    }

    private boolean acceptCharacter() {
        return point >= least && point <= Character.MAX_CODE_POINT && (point < 0xD800 || point > 0xDFFF);
    }
}
