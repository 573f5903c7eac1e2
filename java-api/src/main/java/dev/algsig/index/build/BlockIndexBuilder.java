package dev.algsig.index.build;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.BlockIndexLayout;
import dev.algsig.index.BlockLists;
import dev.algsig.index.Sampling;
import dev.algsig.index.TextBlock;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Scratch;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a block index while a segment is written, in bounded memory. The result does not depend on the backend or the number of
 * threads.
 *
 * <p>The first pass turns each <em>run</em> of consecutive blocks into entries, one for each distinct n-gram of a block, and spools
 * them grouped by the top bits of their hash. The second pass gathers one such <em>partition</em> from all the runs, sorts it into
 * buckets and encodes their lists. The number of buckets is chosen between the two, when the number of entries is known.
 */
public final class BlockIndexBuilder {
    /** The most blocks in a run. */
    public static final int RUN_BLOCKS = 64;

    /** A run's entries, each a key and then the block's place in the run. Partition p lies from {@code starts[p]} to the next. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Run(int blocks, int[] entries, int[] starts) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Spooled(int firstBlock, long firstEntry, int[] starts) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Encoded(MemorySegment lists, long[] groupEnds) {}

    private static final int PLACE_BITS = 6;
    private static final int PARTITION_BITS = BlockIndexLayout.MIN_BUCKET_BITS;
    private static final int PARTITIONS = 1 << PARTITION_BITS;
    private static final int ENTRY_BITS = BlockIndexLayout.MAX_BUCKET_BITS + PLACE_BITS;

    /** With at least this many buckets for each n-gram of a block, an absent n-gram seems to be in at most 1 block in 64. */
    private static final int BUCKETS_PER_GRAM = 64;

    /** The second pass takes partitions together until they have about this many entries. */
    private static final int JOB_ENTRIES = 1 << 18;

    private final LogTables field;
    private final Sampling sampling;
    private final Dispatcher dispatcher;
    private final Spool spool;
    private final List<Spooled> runs = new ArrayList<>();
    private int blocks;
    private long entries;

    public BlockIndexBuilder(LogTables field, Sampling sampling, Dispatcher dispatcher, Spool spool) {
        this.field = field;
        this.sampling = sampling;
        this.dispatcher = dispatcher;
        this.spool = spool;
    }

    /** Makes a run of some blocks, given the one that follows them. Any thread may call it. */
    public Run run(List<TextBlock> some, @Nullable TextBlock following) {
        int[][] keys = new int[some.size()][];
        int[] starts = new int[PARTITIONS + 1];
        try (BlockGrams grams = new BlockGrams(field, sampling, marksCapitals(), dispatcher)) {
            for (int place = 0; place < keys.length; place++) {
                int count = grams.collect(some.get(place), place + 1 < keys.length ? some.get(place + 1) : following);
                keys[place] = Arrays.copyOf(grams.keys, count);
                count(keys[place], starts);
            }
        }
        for (int partition = 0; partition < PARTITIONS; partition++) {
            starts[partition + 1] += starts[partition];
        }
        int[] grouped = new int[starts[PARTITIONS]];
        int[] next = starts.clone();
        for (int place = 0; place < keys.length; place++) {
            scatter(keys[place], place, next, grouped);
        }
        return new Run(keys.length, grouped, starts);
    }

    /** A sampled index does not, since its choice of n-grams must not depend on case. */
    private boolean marksCapitals() {
        return sampling.window() == 1;
    }

    private static void count(int[] keys, int[] starts) {
        for (int key : keys) {
            starts[partition(key) + 1]++;
        }
    }

    private static void scatter(int[] keys, int place, int[] next, int[] grouped) {
        for (int key : keys) {
            grouped[next[partition(key)]++] = key << PLACE_BITS | place;
        }
    }

    private static int partition(int key) {
        return key >>> (BlockIndexLayout.MAX_BUCKET_BITS - PARTITION_BITS);
    }

    /** Takes the next run in order. */
    public void append(Run run) throws IOException {
        runs.add(new Spooled(blocks, entries, run.starts()));
        spool.append(MemorySegment.ofArray(run.entries()));
        blocks += run.blocks();
        entries += run.entries().length;
    }

    /** Writes the index at a position, and returns where it ends. */
    public long write(OutputFile file, long start, int threads) throws IOException {
        // In a segment of few blocks, most of so many buckets would be empty.
        long wanted = Math.max(2, Math.min(BUCKETS_PER_GRAM * entries / blocks, entries / 2));
        int bucketBits = Math.clamp(
                Long.SIZE - Long.numberOfLeadingZeros(wanted - 1),
                BlockIndexLayout.MIN_BUCKET_BITS,
                BlockIndexLayout.MAX_BUCKET_BITS);
        BlockIndexLayout layout = new BlockIndexLayout(start, sampling, bucketBits, marksCapitals(), blocks);
        int jobs = Math.clamp(Long.highestOneBit(entries / JOB_ENTRIES), 1, Math.min(PARTITIONS, layout.groups()));
        ByteBuffer directory = ByteBuffer.allocate(Long.BYTES * (layout.groups() + 1))
                .order(LITTLE_ENDIAN)
                .putLong(0);
        long written = 0;
        try (OrderedTasks<Encoded> encoded = new OrderedTasks<>(jobs, threads, job -> encode(layout, job, jobs))) {
            while (encoded.hasNext()) {
                Encoded part = encoded.next();
                file.write(layout.lists() + written, part.lists());
                for (long end : part.groupEnds()) {
                    directory.putLong(written + end);
                }
                written += part.lists().byteSize();
            }
        }
        file.write(start, MemorySegment.ofArray(layout.header()));
        file.write(layout.directory(), MemorySegment.ofArray(directory.array()));
        return layout.lists() + written;
    }

    /** Sorts one of some equal shares of the partitions into buckets, by counting, and encodes their lists. */
    private Encoded encode(BlockIndexLayout layout, int job, int jobs) throws IOException {
        int buckets = (1 << layout.bucketBits()) / jobs;
        int bucketShift = ENTRY_BITS - layout.bucketBits();
        int[][] pieces = new int[runs.size()][];
        int[] ends = new int[buckets + 1];
        for (int run = 0; run < pieces.length; run++) {
            pieces[run] = read(runs.get(run), job * PARTITIONS / jobs, (job + 1) * PARTITIONS / jobs);
            countBuckets(pieces[run], bucketShift, ends);
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            ends[bucket + 1] += ends[bucket];
        }
        int[] sorted = new int[ends[buckets]];
        for (int run = 0; run < pieces.length; run++) {
            sortIn(pieces[run], runs.get(run).firstBlock(), bucketShift, ends, sorted);
        }
        BlockLists.Writer lists = new BlockLists.Writer(blocks);
        long[] groupEnds = new long[buckets >> BlockIndexLayout.GROUP_BITS];
        for (int bucket = 0, from = 0; bucket < buckets; from = ends[bucket++]) {
            lists.write(sorted, from, withoutRepeats(sorted, from, ends[bucket]));
            if ((bucket + 1) % (1 << BlockIndexLayout.GROUP_BITS) == 0) {
                groupEnds[bucket >> BlockIndexLayout.GROUP_BITS] = lists.align();
            }
        }
        return new Encoded(lists.bytes(), groupEnds);
    }

    private static void countBuckets(int[] piece, int bucketShift, int[] ends) {
        for (int entry : piece) {
            ends[((entry >>> bucketShift) & (ends.length - 2)) + 1]++;
        }
    }

    /** Each element of {@code next} starts as its bucket's start, and is its end once all pieces are in. */
    private static void sortIn(int[] piece, int firstBlock, int bucketShift, int[] next, int[] sorted) {
        for (int entry : piece) {
            sorted[next[(entry >>> bucketShift) & (next.length - 2)]++] = firstBlock + (entry & (RUN_BLOCKS - 1));
        }
    }

    /** Two n-grams of a block may share a bucket. Closes up such repeats in an ascending range, and returns its new end. */
    private static int withoutRepeats(int[] list, int from, int to) {
        int end = from;
        for (int i = from, last = -1; i < to; i++) {
            int block = list[i];
            list[end] = block;
            end += (last - block) >>> 31;
            last = block;
        }
        return end;
    }

    private int[] read(Spooled run, int firstPartition, int endPartition) throws IOException {
        int[] piece = new int[run.starts()[endPartition] - run.starts()[firstPartition]];
        try (Scratch scratch = Scratch.borrow((long) Integer.BYTES * piece.length)) {
            MemorySegment bytes = scratch.slice(0, (long) Integer.BYTES * piece.length);
            spool.read(Integer.BYTES * (run.firstEntry() + run.starts()[firstPartition]), bytes);
            MemorySegment.copy(bytes, ValueLayout.JAVA_INT, 0, piece, 0, piece.length);
        }
        return piece;
    }
}
