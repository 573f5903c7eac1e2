package dev.algsig.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Passes bytes on unchanged, and warns once if they are not UTF-8, which a typed pattern would fail to match. */
final class Utf8Watch extends BlockStream {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private final InputStream source;
    private final InputFile file;
    private boolean valid = true;

    /** The character in hand: its bits so far, the bytes still due, and the least value that needs its length. */
    private int point;

    private int due;
    private int least;

    Utf8Watch(InputStream source, InputFile file) {
        this.source = source;
        this.file = file;
    }

    @Override
    int readSome(byte[] target, int offset, int wanted) throws IOException {
        int count = source.read(target, offset, wanted);
        if (valid && !(count < 0 ? due == 0 : isValid(target, offset, offset + count))) {
            valid = false;
            file.warn("this is not UTF-8, so its bytes are kept as they are; if it is text, give --encoding"
                    + " (windows-1252, say)");
        }
        return count;
    }

    private boolean isValid(byte[] bytes, int from, int to) {
        for (int at = from; at < to; ) {
            if (due == 0 && at + Long.BYTES <= to && ((long) LONGS.get(bytes, at) & HIGH_BITS) == 0) {
                at += Long.BYTES;
            } else if (!accept(bytes[at++] & 0xFF)) {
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

    @Override
    public void close() throws IOException {
        source.close();
    }
}
