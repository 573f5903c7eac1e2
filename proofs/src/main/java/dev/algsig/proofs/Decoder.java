package dev.algsig.proofs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads what an {@link Encoder} wrote. Memory follows the bytes that arrive, never a length that they claim. */
final class Decoder {
    private static final String CUT_SHORT = "it is cut short";

    private final InputStream input;

    Decoder(InputStream input) {
        this.input = input;
    }

    Decoder(byte[] bytes) {
        this(new ByteArrayInputStream(bytes));
    }

    int int8() {
        int value = read();
        MalformedException.require(value >= 0, CUT_SHORT);
        return value;
    }

    int int16() {
        return int8() | (int8() << 8);
    }

    int int32() {
        return int16() | (int16() << 16);
    }

    /** Reads a number that must lie between two others, or be one of them. */
    int int32(long least, long most, String what) {
        int value = int32();
        if (value < least || value > most) {
            throw new MalformedException(what + " is out of range");
        }
        return value;
    }

    byte[] bytes(int count) {
        try {
            byte[] bytes = input.readNBytes(count);
            MalformedException.require(bytes.length == count, CUT_SHORT);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] sized() {
        return bytes(int32(0, Integer.MAX_VALUE, "a length"));
    }

    void end() {
        MalformedException.require(read() < 0, "bytes follow its end");
    }

    private int read() {
        try {
            return input.read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
