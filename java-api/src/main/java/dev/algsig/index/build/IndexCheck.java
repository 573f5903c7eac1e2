package dev.algsig.index.build;

import dev.algsig.index.lookup.AsIndex;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Memory;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;

/** Checks an index against the text that it was built from. */
public final class IndexCheck {
    private IndexCheck() {}

    /**
     * Tells whether the index holds just the entries that the text calls for, each bucket in order. The two sets come
     * in different orders, so it compares sums of 64-bit fingerprints.
     */
    public static boolean agrees(AsIndex index, CasText text, Dispatcher dispatcher, int threads) throws IOException {
        if (index.bucketStart(0) != 0 || index.bucketStart(index.buckets()) != index.entries()) {
            return false;
        }
        index.verify(0, index.entries());
        long balance = 0;
        for (int bucket = 0; bucket < index.buckets(); bucket++) {
            long start = index.bucketStart(bucket);
            long end = index.bucketStart(bucket + 1);
            if (end < start || end > index.entries()) {
                return false;
            }
            for (long entry = start, previous = -1; entry < end; entry++) {
                long position = Memory.u32(index.positions(), 4 * entry);
                if (position <= previous) {
                    return false;
                }
                previous = position;
                balance += fingerprint(bucket, (int) position, Memory.u8(index.symbols(), entry));
            }
        }
        EntrySource source = new EntrySource(text, index.sampling(), index.ranks(), dispatcher);
        try (OrderedTasks<EntrySource.Chunk> chunks =
                new OrderedTasks<>(source.chunks(), Math.min(threads, 4), source::chunk)) {
            for (int carry = 0; chunks.hasNext(); ) {
                EntrySource.Chunk chunk = chunks.next();
                for (int i = 0; i < chunk.size; i++) {
                    int bucket = index.layout().bucket(chunk.hashes[i]);
                    balance -= fingerprint(bucket, chunk.positions[i], (chunk.symbols[i] ^ carry) & 0xFF);
                }
                carry ^= chunk.carry;
            }
        }
        return balance == 0;
    }

    private static long fingerprint(int bucket, int position, int symbol) {
        return scramble(scramble((long) bucket << 32 | Integer.toUnsignedLong(position)) + symbol);
    }

    private static long scramble(long value) {
        long product = (value ^ value >>> 31) * 0x9E37_79B9_7F4A_7C15L;
        return product ^ product >>> 29;
    }
}
