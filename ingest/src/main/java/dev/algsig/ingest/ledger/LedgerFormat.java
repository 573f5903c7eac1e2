package dev.algsig.ingest.ledger;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A ledger as bytes, as {@code docs/format.md} describes them. The store checksums them. */
final class LedgerFormat {
    private static final byte[] MAGIC = "algsig-files".getBytes(US_ASCII);
    private static final int VERSION = 1;
    /** The most that a file takes, besides its names and ids. */
    private static final int FIXED_BYTES = 160;

    private static final int MAX_NUMBER_BYTES = 10;

    private LedgerFormat() {}

    static byte[] encode(Ledger ledger) {
        ByteBuffer out =
                ByteBuffer.allocate(FIXED_BYTES).order(ByteOrder.LITTLE_ENDIAN).put(MAGIC);
        put(out, VERSION, ledger.isIncomplete() ? 1 : 0, ledger.files().size());
        byte[] previous = new byte[0];
        for (StoredFile file : ledger.files()) {
            byte[] location = file.location.getBytes(UTF_8);
            byte[] name = file.name.getBytes(UTF_8);
            long[] bounds = file.ids.bounds();
            int room = FIXED_BYTES + location.length + name.length + MAX_NUMBER_BYTES * bounds.length;
            if (out.remaining() < room) {
                out = ByteBuffer.allocate(2 * out.position() + room)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(out.flip());
            }
            putNames(out, previous, location, name);
            putState(out, file);
            put(out, bounds.length / 2);
            for (int i = 0; i < bounds.length; i++) {
                put(out, bounds[i] - (i == 0 ? 0 : bounds[i - 1]));
            }
            previous = location;
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** A location shares its start with the one before, and a name shares its end with its location. */
    private static void putNames(ByteBuffer out, byte[] previous, byte[] location, byte[] name) {
        int mismatch = Arrays.mismatch(previous, location);
        int start = mismatch < 0 ? location.length : mismatch;
        put(out, start, location.length - start);
        out.put(location, start, location.length - start);
        int end = 0;
        while (end < Math.min(name.length, location.length)
                && name[name.length - 1 - end] == location[location.length - 1 - end]) {
            end++;
        }
        put(out, end, name.length - end);
        out.put(name, 0, name.length - end);
    }

    private static void putState(ByteBuffer out, StoredFile file) {
        Bookmark mark = file.bookmark;
        Fingerprint text = mark.text();
        put(out, file.displaced ? 1 : 0, file.stamp.size());
        out.putLong(file.stamp.modified()).putInt(file.stamp.key());
        put(out, text.length());
        out.putInt(text.head()).putLong(text.pages()).putLong(text.tail());
        put(
                out,
                mark.records(),
                mark.open(),
                mark.lineStart(),
                mark.time() ^ Long.MIN_VALUE,
                Integer.toUnsignedLong(mark.shape()));
    }

    private static void put(ByteBuffer out, long... numbers) {
        for (long number : numbers) {
            long rest = number;
            for (; rest >>> 7 != 0; rest >>>= 7) {
                out.put((byte) (rest | 0x80));
            }
            out.put((byte) rest);
        }
    }

    /** Returns null for bytes that are something else. */
    static @Nullable Ledger decode(byte[] data) throws IOException {
        if (!Arrays.equals(data, 0, Math.min(data.length, MAGIC.length), MAGIC, 0, MAGIC.length)) {
            return null;
        }
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
        try {
            long version = number(in);
            if (version != VERSION) {
                throw new IOException("the store's record of its files has version " + version
                        + ", which this release cannot read; use a newer one");
            }
            Ledger ledger = new Ledger(/* isNew= */ false, /* incomplete= */ number(in) != 0);
            byte[] location = new byte[0];
            for (long left = number(in); left > 0; left--) {
                location = join(ByteBuffer.wrap(location, 0, (int) number(in)), bytes(in));
                int end = (int) number(in);
                byte[] name = join(bytes(in), ByteBuffer.wrap(location, location.length - end, end));
                ledger.add(file(in, new String(name, UTF_8), new String(location, UTF_8)));
            }
            return ledger;
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IOException("the store's record of its files is cut off or damaged", e);
        }
    }

    private static StoredFile file(ByteBuffer in, String name, String location) {
        boolean displaced = number(in) != 0;
        Stamp stamp = new Stamp(number(in), in.getLong(), in.getInt());
        Fingerprint text = new Fingerprint(number(in), in.getInt(), in.getLong(), in.getLong());
        Bookmark mark = new Bookmark(
                text, number(in), (int) number(in), number(in), number(in) ^ Long.MIN_VALUE, (int) number(in));
        StoredFile file = new StoredFile(name, location, stamp, mark);
        file.displaced = displaced;
        for (long runs = number(in), end = 0; runs > 0; runs--) {
            long first = end + number(in);
            end = first + number(in);
            file.ids.add(first, end);
        }
        return file;
    }

    private static ByteBuffer bytes(ByteBuffer in) {
        int count = (int) number(in);
        ByteBuffer bytes = in.slice(in.position(), count);
        in.position(in.position() + count);
        return bytes;
    }

    private static byte[] join(ByteBuffer first, ByteBuffer second) {
        return ByteBuffer.allocate(first.remaining() + second.remaining())
                .put(first)
                .put(second)
                .array();
    }

    private static long number(ByteBuffer in) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
