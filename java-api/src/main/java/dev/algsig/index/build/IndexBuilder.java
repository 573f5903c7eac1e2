package dev.algsig.index.build;

import dev.algsig.index.IndexLayout;
import dev.algsig.index.Sampling;
import dev.algsig.io.OutputFile;
import dev.algsig.io.Spool;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.parallel.Meter;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/**
 * Builds an index in two parallel passes and bounded memory: entries are spooled by partition, then each partition is
 * sorted within the cache. The result does not depend on the backend or the number of threads.
 */
public final class IndexBuilder {
    private static final int PARTITION_ENTRIES = 1 << 17;
    private static final int MAX_PARTITION_BITS = 11;

    /** Bounds a sort's memory when runs of one symbol yield far more entries than were estimated. */
    static final int MAX_PARTITION_BUCKETS = 1 << 19;

    /** A stretch of partitions is read at once and sorted by one thread. Both numbers are powers of two. */
    private static final int MIN_STRETCHES = 64;

    private static final int LONGEST_STRETCH = 8;

    private static final int MAX_IN_MEMORY = 1 << 21;
    private static final long HEAP_PER_THREAD = 64 << 20;

    private final Dispatcher dispatcher;
    private final int threads;
    private final int mostInMemory;
    private final Meter pass;

    public IndexBuilder(Dispatcher dispatcher, int threads) {
        this(dispatcher, threads, MAX_IN_MEMORY, Meter.NONE);
    }

    public IndexBuilder(Dispatcher dispatcher, int threads, Meter meter) {
        this(dispatcher, threads, MAX_IN_MEMORY, meter);
    }

    IndexBuilder(Dispatcher dispatcher, int threads, int mostInMemory, Meter meter) {
        pass = meter.part(0.5);
        this.dispatcher = dispatcher;
        this.threads = Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD, 1, threads);
        this.mostInMemory = mostInMemory;
    }

    /**
     * Writes the index of fewer than 2^32 symbols at a position, and returns where it ends. The spool is empty.
     *
     * @param lean whether to leave out frequent n-grams, because a block index will serve the patterns that have no others
     */
    public long build(CasText text, Sampling sampling, boolean lean, Spool spool, OutputFile file, long start)
            throws IOException {
        byte[] ranks = GramRanks.estimate(text, sampling, lean, dispatcher);
        EntrySource source = new EntrySource(text, sampling, ranks, dispatcher);
        int partitionBits =
                Math.min(MAX_PARTITION_BITS, 64 - Long.numberOfLeadingZeros(source.estimate() / PARTITION_ENTRIES));
        PartitionedRuns runs = new PartitionedRuns(spool, partitionBits);
        spoolRuns(source, runs, sampling.window() == 1 ? 2 : 4);

        // The directory costs 4 bytes a bucket. A dense index, five times the data already, gets longer buckets.
        int bucketEntries = sampling.window() == 1 ? 10 : 5;
        int partitionBuckets = Math.clamp((runs.entries() / bucketEntries) >> partitionBits, 1, MAX_PARTITION_BUCKETS);
        IndexLayout layout =
                new IndexLayout(start, sampling, ranks.length, partitionBits, partitionBuckets, runs.entries());
        file.write(start, MemorySegment.ofArray(layout.header()));
        file.write(layout.ranks(), MemorySegment.ofArray(ranks));
        sortPartitions(runs, layout, file);
        return layout.end();
    }

    private void sortPartitions(PartitionedRuns runs, IndexLayout layout, OutputFile file) throws IOException {
        int partitions = 1 << layout.partitionBits();
        int stretch = Math.clamp(partitions / MIN_STRETCHES, 1, LONGEST_STRETCH);
        try (OrderedTasks<Integer> sorts = new OrderedTasks<>(partitions / stretch, threads, task -> {
            try (PartitionedRuns.Stretch source = runs.open(task * stretch, (task + 1) * stretch, mostInMemory)) {
                for (int partition = task * stretch; partition < (task + 1) * stretch; partition++) {
                    new PartitionSort(runs, layout, partition, file).run(source, mostInMemory);
                }
            }
            return task;
        })) {
            while (sorts.hasNext()) {
                sorts.next();
                pass.advance((double) stretch / partitions);
            }
        }
    }

    private void spoolRuns(EntrySource source, PartitionedRuns runs, int chunksPerRun) throws IOException {
        int count = Math.ceilDiv(source.chunks(), chunksPerRun);
        try (OrderedTasks<PartitionedRuns.Run> grouped = new OrderedTasks<>(
                count,
                threads,
                run -> runs.group(
                        IntStream.range(run * chunksPerRun, Math.min(source.chunks(), (run + 1) * chunksPerRun))
                                .mapToObj(source::chunk)
                                .toList()))) {
            while (grouped.hasNext()) {
                runs.append(grouped.next());
                pass.advance(1.0 / count);
            }
        }
    }
}
