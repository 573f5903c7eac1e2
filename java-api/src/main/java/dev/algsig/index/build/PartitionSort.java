package dev.algsig.index.build;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.index.IndexLayout;
import dev.algsig.io.OutputFile;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/**
 * Sorts one partition into its buckets by counting, and writes its stretch of the directory and of both columns.
 *
 * <p>Each bucket has a room in memory. Usually that holds all of it. When a partition is too large, as runs of one
 * symbol make it, the rooms of its largest buckets are capped, and emptied into the file whenever they fill.
 */
final class PartitionSort {
    private final PartitionedRuns runs;
    private final IndexLayout layout;
    private final int partition;
    private final OutputFile file;
    private final int buckets;

    /** For each bucket, the entry number at which its room's content belongs. */
    private final long[] destinations;

    /** For bucket b: the next free slot of its room at 2b, and the room's end at 2b + 1. */
    private final int[] rooms;

    private MemorySegment positions = MemorySegment.NULL;
    private MemorySegment symbols = MemorySegment.NULL;

    PartitionSort(PartitionedRuns runs, IndexLayout layout, int partition, OutputFile file) {
        this.runs = runs;
        this.layout = layout;
        this.partition = partition;
        this.file = file;
        buckets = layout.partitionBuckets();
        destinations = new long[buckets + 1];
        rooms = new int[2 * buckets];
    }

    /** Sorts with at most so many entries in memory, or one for each bucket if that is more. */
    void run(PartitionedRuns.Stretch source, int mostInMemory) throws IOException {
        source.read(partition, (entries, from, to, _) -> count(entries, from, to));
        long cap = mostInMemory;
        while (cap > 1 && slotsNeeded(cap) > mostInMemory) {
            cap /= 2;
        }
        MemorySegment directory = MemorySegment.ofArray(new byte[4 * (buckets + 1)]);
        long destination = runs.entriesBefore(partition);
        int slots = 0;
        for (int bucket = 0; bucket < buckets; bucket++) {
            long size = destinations[bucket];
            destinations[bucket] = destination;
            directory.setAtIndex(Memory.I32, bucket, (int) destination);
            destination += size;
            rooms[2 * bucket] = slots;
            slots += (int) Math.min(size, cap);
            rooms[2 * bucket + 1] = slots;
        }
        // Neighbouring partitions both write the number between them, and agree on it.
        directory.setAtIndex(Memory.I32, buckets, (int) destination);
        file.write(layout.directory() + 4L * partition * buckets, directory);

        try (Scratch scratch = Scratch.borrow(5L * slots)) {
            positions = scratch.slice(0, 4L * slots);
            symbols = scratch.slice(4L * slots, slots);
            source.read(partition, this::scatter);
            flushAll();
        }
    }

    private void count(MemorySegment entries, int from, int to) {
        for (int i = from; i < to; i++) {
            destinations[layout.bucketInPartition(PartitionedRuns.fraction(PartitionedRuns.entry(entries, i)))]++;
        }
    }

    private long slotsNeeded(long cap) {
        long slots = 0;
        for (long size : destinations) {
            slots += Math.min(size, cap);
        }
        return slots;
    }

    private void scatter(MemorySegment entries, int from, int to, int symbolCorrection) throws IOException {
        MemorySegment positionColumn = Memory.offHeap(positions);
        MemorySegment symbolColumn = Memory.offHeap(symbols);
        for (int i = from; i < to; i++) {
            long entry = PartitionedRuns.entry(entries, i);
            int bucket = layout.bucketInPartition(PartitionedRuns.fraction(entry));
            if (rooms[2 * bucket] == rooms[2 * bucket + 1]) {
                write(roomStart(bucket), rooms[2 * bucket], destinations[bucket]);
                destinations[bucket] += rooms[2 * bucket] - roomStart(bucket);
                rooms[2 * bucket] = roomStart(bucket);
            }
            int slot = rooms[2 * bucket]++;
            positionColumn.setAtIndex(Memory.I32, slot, (int) entry);
            symbolColumn.set(JAVA_BYTE, slot, (byte) (PartitionedRuns.symbol(entry) ^ symbolCorrection));
        }
    }

    /** Writes what the rooms hold, as few stretches as are contiguous both in memory and in the file. */
    private void flushAll() throws IOException {
        int from = 0;
        int to = 0;
        long destination = destinations[0];
        for (int bucket = 0; bucket < buckets; bucket++) {
            if (roomStart(bucket) != to || destinations[bucket] != destination + to - from) {
                write(from, to, destination);
                from = roomStart(bucket);
                destination = destinations[bucket];
            }
            to = rooms[2 * bucket];
        }
        write(from, to, destination);
    }

    private int roomStart(int bucket) {
        return bucket == 0 ? 0 : rooms[2 * bucket - 1];
    }

    private void write(int from, int to, long destination) throws IOException {
        file.write(layout.positions() + 4 * destination, positions.asSlice(4L * from, 4L * (to - from)));
        file.write(layout.symbols() + destination, symbols.asSlice(from, to - from));
    }
}
