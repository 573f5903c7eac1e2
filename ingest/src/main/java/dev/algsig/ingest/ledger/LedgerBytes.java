package dev.algsig.ingest.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The numbers and strings of which a {@link LedgerFormat} is made. */
final class LedgerBytes {
    private LedgerBytes() {}

    static final class Out {
        private static final int MAX_NUMBER_BYTES = 10;

        private ByteBuffer buffer = ByteBuffer.allocate(0);

        /** Returns the buffer, which is little-endian, with room for some more bytes. */
        ByteBuffer room(int bytes) {
            if (buffer.remaining() < bytes) {
                buffer = ByteBuffer.allocate(2 * buffer.position() + bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(buffer.flip());
            }
            return buffer;
        }

        /** Writes unsigned LEB128. */
        void numbers(long... numbers) {
            room(MAX_NUMBER_BYTES * numbers.length);
            for (long number : numbers) {
                long rest = number;
                for (; rest >>> 7 != 0; rest >>>= 7) {
                    buffer.put((byte) (rest | 0x80));
                }
                buffer.put((byte) rest);
            }
        }

        /** Writes a number that is likely to be near another, on either side. */
        void near(long number, long other) {
            long difference = number - other;
            numbers((difference << 1) ^ (difference >> 63));
        }

        void string(String text) {
            byte[] bytes = text.getBytes(UTF_8);
            part(bytes, 0, bytes.length);
        }

        /** Writes a string without the start that it shares with another. */
        void startingLike(String text, String other) {
            byte[] bytes = text.getBytes(UTF_8);
            int mismatch = Arrays.mismatch(other.getBytes(UTF_8), bytes);
            int shared = mismatch < 0 ? bytes.length : mismatch;
            numbers(shared);
            part(bytes, shared, bytes.length);
        }

        /** Writes a string without the end that it shares with another. */
        void endingLike(String text, String other) {
            byte[] bytes = text.getBytes(UTF_8);
            byte[] known = other.getBytes(UTF_8);
            int shared = 0;
            while (shared < Math.min(bytes.length, known.length)
                    && bytes[bytes.length - 1 - shared] == known[known.length - 1 - shared]) {
                shared++;
            }
            numbers(shared);
            part(bytes, 0, bytes.length - shared);
        }

        private void part(byte[] bytes, int from, int to) {
            numbers(to - from);
            room(to - from).put(bytes, from, to - from);
        }

        byte[] toArray() {
            return Arrays.copyOf(buffer.array(), buffer.position());
        }
    }

    /** Reads what {@link Out} writes. Damage gives a {@link java.nio.BufferUnderflowException} or an {@link IndexOutOfBoundsException}. */
    record In(ByteBuffer buffer) {
        long number() {
            long number = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = buffer.get();
                number |= (next & 0x7FL) << shift;
                if (next >= 0) {
                    return number;
                }
            }
        }

        long near(long other) {
            long coded = number();
            return other + ((coded >>> 1) ^ -(coded & 1));
        }

        String string() {
            return join(part(), ByteBuffer.allocate(0));
        }

        String startingLike(String other) {
            return join(ByteBuffer.wrap(other.getBytes(UTF_8), 0, (int) number()), part());
        }

        String endingLike(String other) {
            byte[] known = other.getBytes(UTF_8);
            int shared = (int) number();
            return join(part(), ByteBuffer.wrap(known, known.length - shared, shared));
        }

        private ByteBuffer part() {
            int count = (int) number();
            ByteBuffer bytes = buffer.slice(buffer.position(), count);
            buffer.position(buffer.position() + count);
            return bytes;
        }

        private static String join(ByteBuffer first, ByteBuffer second) {
            ByteBuffer both = ByteBuffer.allocate(first.remaining() + second.remaining());
            return new String(both.put(first).put(second).array(), UTF_8);
        }
    }
}
