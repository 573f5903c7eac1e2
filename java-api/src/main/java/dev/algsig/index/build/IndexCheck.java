package dev.algsig.index.build;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.BlockIndexLayout;
import dev.algsig.index.BlockLists;
import dev.algsig.index.TextBlock;
import dev.algsig.index.lookup.AsIndex;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Memory;
import dev.algsig.parallel.Meter;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;

/** Checks an index against the text that it was built from. */
public final class IndexCheck {
    private IndexCheck() {}

    /**
     * Tells whether the index holds just the entries that the text calls for, each bucket in order. The two sets come
     * in different orders, so it compares sums of 64-bit fingerprints.
     */
    public static boolean agrees(AsIndex index, CasText text, Dispatcher dispatcher, int threads, Meter meter)
            throws IOException {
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
                meter.advance(1.0 / source.chunks());
            }
        }
        return balance == 0;
    }

    /** Gives a segment's blocks by number. Any thread may call it. */
    public interface BlockReader {
        TextBlock block(int number) throws IOException;
    }

    /** Tells whether a block index lists just the blocks that the text calls for, in the same way. */
    public static boolean agrees(
            BlockIndex index, LogTables field, BlockReader text, Dispatcher dispatcher, int threads, Meter meter)
            throws IOException {
        BlockIndexLayout layout = index.layout();
        long balance = 0;
        try {
            for (int group = 0; group < layout.groups(); group++) {
                BlockLists.Reader lists = index.group(group);
                for (int bucket = group << BlockIndexLayout.GROUP_BITS;
                        bucket >> BlockIndexLayout.GROUP_BITS == group;
                        bucket++) {
                    lists.nextSize();
                    for (int block : lists.readBlocks()) {
                        balance += fingerprint(bucket, block, 0);
                    }
                }
            }
        } catch (IndexOutOfBoundsException _) {
            return false;
        }
        int runs = Math.ceilDiv(layout.blocks(), BlockIndexBuilder.RUN_BLOCKS);
        try (OrderedTasks<Long> sums = new OrderedTasks<>(
                runs, threads, run -> sumOfRun(layout, field, text, dispatcher, run * BlockIndexBuilder.RUN_BLOCKS))) {
            while (sums.hasNext()) {
                balance -= sums.next();
                meter.advance(1.0 / runs);
            }
        }
        return balance == 0;
    }

    private static long sumOfRun(
            BlockIndexLayout layout, LogTables field, BlockReader text, Dispatcher dispatcher, int first)
            throws IOException {
        long sum = 0;
        byte[] lastBlock = new byte[1 << layout.bucketBits()];
        try (BlockGrams grams = new BlockGrams(field, layout.sampling(), layout.marksCapitals(), dispatcher)) {
            for (int number = first;
                    number < Math.min(layout.blocks(), first + BlockIndexBuilder.RUN_BLOCKS);
                    number++) {
                TextBlock block = text.block(number);
                int count = grams.collect(block, block.continues() ? text.block(number + 1) : null);
                for (int i = 0; i < count; i++) {
                    int bucket = grams.keys[i] >>> (BlockIndexLayout.MAX_BUCKET_BITS - layout.bucketBits());
                    sum += lastBlock[bucket] == (byte) (number - first + 1) ? 0 : fingerprint(bucket, number, 0);
                    lastBlock[bucket] = (byte) (number - first + 1);
                }
            }
        }
        return sum;
    }

    private static long fingerprint(int bucket, int position, int symbol) {
        return scramble(scramble((long) bucket << 32 | Integer.toUnsignedLong(position)) + symbol);
    }

    private static long scramble(long value) {
        long product = (value ^ value >>> 31) * 0x9E37_79B9_7F4A_7C15L;
        return product ^ product >>> 29;
    }
}
