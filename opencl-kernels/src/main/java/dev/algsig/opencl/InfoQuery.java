package dev.algsig.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;

/** One value of a {@code clGet*Info} function. */
interface InfoQuery {
    int query(long bytes, @Nullable Pointer value, long[] size);

    default String text() {
        return new String(bytes(), UTF_8).replace("\0", "").strip();
    }

    /** Returns an integer of 32 or 64 bits, or the first of several 64-bit ones. */
    default long number() {
        ByteBuffer value = ByteBuffer.wrap(bytes()).order(ByteOrder.nativeOrder());
        return value.capacity() == Integer.BYTES ? value.getInt() : value.getLong();
    }

    private byte[] bytes() {
        long[] size = new long[1];
        Status.check("answer a query", query(0, null, size));
        byte[] value = new byte[(int) size[0]];
        if (value.length > 0) {
            Status.check("answer a query", query(value.length, Pointer.to(value), size));
        }
        return value;
    }
}
