package dev.algsig.index.build;

import dev.algsig.index.IndexLayout;
import dev.algsig.io.Spool;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Scratch;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An index's entries between the two passes of its build. Each chunk is grouped by partition and spooled as a run, so a
 * partition's entries are one piece of each run, in order of position.
 *
 * <p>An entry is a long: 24 bits of hash, 8 of CAS, and 32 of position.
 */
final class PartitionedRuns {
    /** A chunk, grouped. Partition p is the entries from {@code starts[p]} to {@code starts[p+1]}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Run(long[] entries, int[] starts, int carry) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Spooled(long firstEntry, int[] starts, int symbolCorrection) {}

    interface PieceHandler {
        /** Takes entries, whose symbols are right once the correction is XORed in. */
        void accept(MemorySegment entries, int from, int to, int symbolCorrection) throws IOException;
    }

    private final Spool spool;
    private final int partitionBits;
    private final List<Spooled> runs = new ArrayList<>();
    private final long[] sizes;
    private long entries;
    private int carry;

    PartitionedRuns(Spool spool, int partitionBits) {
        this.spool = spool;
        this.partitionBits = partitionBits;
        sizes = new long[1 << partitionBits];
    }

    /** Groups consecutive chunks into one run. Any thread may call it. */
    Run group(List<EntrySource.Chunk> chunks) {
        int[] starts = new int[sizes.length + 1];
        for (EntrySource.Chunk chunk : chunks) {
            for (int i = 0; i < chunk.size; i++) {
                starts[IndexLayout.partition(chunk.hashes[i], partitionBits) + 1]++;
            }
        }
        for (int partition = 0; partition < sizes.length; partition++) {
            starts[partition + 1] += starts[partition];
        }
        long[] grouped = new long[starts[sizes.length]];
        int[] next = starts.clone();
        int sum = 0;
        for (EntrySource.Chunk chunk : chunks) {
            for (int i = 0; i < chunk.size; i++) {
                int hash = chunk.hashes[i];
                long high = (long) IndexLayout.fraction(hash, partitionBits) << 8 | ((chunk.symbols[i] ^ sum) & 0xFF);
                grouped[next[IndexLayout.partition(hash, partitionBits)]++] =
                        high << 32 | Integer.toUnsignedLong(chunk.positions[i]);
            }
            sum ^= chunk.carry;
        }
        return new Run(grouped, starts, sum);
    }

    /** Takes the next run in order. */
    void append(Run run) throws IOException {
        runs.add(new Spooled(entries, run.starts(), carry));
        spool.append(MemorySegment.ofArray(run.entries()));
        for (int partition = 0; partition < sizes.length; partition++) {
            sizes[partition] += run.starts()[partition + 1] - run.starts()[partition];
        }
        entries += run.entries().length;
        carry ^= run.carry();
    }

    long entries() {
        return entries;
    }

    /** Returns the number of entries in all earlier partitions. */
    long entriesBefore(int partition) {
        return Arrays.stream(sizes, 0, partition).sum();
    }

    /** Opens consecutive partitions, which are held in memory if they have at most so many entries. Any thread may. */
    Stretch open(int from, int to, long mostInMemory) throws IOException {
        long count = Arrays.stream(sizes, from, to).sum();
        Stretch stretch = new Stretch(from, to, count <= mostInMemory ? count : 0);
        try {
            stretch.load();
            return stretch;
        } catch (IOException | RuntimeException e) {
            stretch.close();
            throw e;
        }
    }

    /**
     * Consecutive partitions. Runs and partitions both grow in number with the text, so a call to the system for each
     * piece would come to take most of a large build.
     */
    final class Stretch implements AutoCloseable {
        private final int from;
        private final int to;
        private final boolean held;
        private final Scratch scratch;

        private Stretch(int from, int to, long heldEntries) {
            this.from = from;
            this.to = to;
            held = heldEntries > 0;
            scratch = Scratch.borrow(held ? Long.BYTES * heldEntries : Scratch.POOLED_BYTES);
        }

        private void load() throws IOException {
            long filled = 0;
            for (int i = 0; held && i < runs.size(); i++) {
                Spooled run = runs.get(i);
                long bytes = (long) Long.BYTES * (run.starts()[to] - run.starts()[from]);
                spool.read(Long.BYTES * (run.firstEntry() + run.starts()[from]), scratch.slice(filled, bytes));
                filled += bytes;
            }
        }

        /** Passes on one of the partitions, a piece at a time. */
        void read(int partition, PieceHandler handler) throws IOException {
            if (!held) {
                stream(partition, handler);
                return;
            }
            int first = 0;
            for (Spooled run : runs) {
                int origin = first - run.starts()[from];
                handler.accept(
                        scratch.memory(),
                        origin + run.starts()[partition],
                        origin + run.starts()[partition + 1],
                        run.symbolCorrection());
                first = origin + run.starts()[to];
            }
        }

        private void stream(int partition, PieceHandler handler) throws IOException {
            int capacity = Scratch.POOLED_BYTES / Long.BYTES;
            for (Spooled run : runs) {
                int end = run.starts()[partition + 1];
                for (int at = run.starts()[partition]; at < end; at += capacity) {
                    int count = Math.min(capacity, end - at);
                    spool.read(Long.BYTES * (run.firstEntry() + at), scratch.slice(0, (long) Long.BYTES * count));
                    handler.accept(scratch.memory(), 0, count, run.symbolCorrection());
                }
            }
        }

        @Override
        public void close() {
            scratch.close();
        }
    }

    static long entry(MemorySegment entries, int index) {
        return Memory.offHeap(entries).getAtIndex(ValueLayout.JAVA_LONG, index);
    }

    static int fraction(long entry) {
        return (int) (entry >>> 40);
    }

    static int symbol(long entry) {
        return (int) (entry >>> 32) & 0xFF;
    }
}
