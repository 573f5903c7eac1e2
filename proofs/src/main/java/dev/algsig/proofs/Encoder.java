package dev.algsig.proofs;

import java.io.ByteArrayOutputStream;

/** Builds little-endian bytes. */
final class Encoder {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    Encoder int8(int value) {
        output.write(value);
        return this;
    }

    Encoder int16(int value) {
        return int8(value).int8(value >> 8);
    }

    Encoder int32(int value) {
        return int16(value).int16(value >> 16);
    }

    Encoder int64(long value) {
        return int32((int) value).int32((int) (value >> 32));
    }

    Encoder bytes(byte[] bytes) {
        output.writeBytes(bytes);
        return this;
    }

    /** Adds bytes after their length. */
    Encoder sized(byte[] bytes) {
        return int32(bytes.length).bytes(bytes);
    }

    byte[] toBytes() {
        return output.toByteArray();
    }
}
