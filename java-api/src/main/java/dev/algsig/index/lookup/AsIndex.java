package dev.algsig.index.lookup;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.field.table.LogTables;
import dev.algsig.index.GramHasher;
import dev.algsig.index.IndexLayout;
import dev.algsig.index.Minimizers;
import dev.algsig.index.Sampling;
import dev.algsig.io.CheckedBytes;
import dev.algsig.kernel.DeviceSegment;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** An AS-Index, open for reading: a hash directory from n-grams to their exact positions in a CAS. Thread-safe. */
public final class AsIndex {
    /** An entry is a position and one byte of CAS. */
    static final int ENTRY_BYTES = Integer.BYTES + 1;

    private static final int MAX_FETCHED = 64;

    private final LogTables field;
    private final CheckedBytes file;
    private final IndexLayout layout;
    private final long directory;
    private final long positionsStart;
    private final long symbolsStart;
    private final MemorySegment positions;
    private final MemorySegment symbols;
    private final byte[] ranks;
    private final GramHasher hasher;
    private final Minimizers minimizers;
    private final @Nullable WordCheck wordCheck;

    /** Opens the index that starts at an offset of a file. */
    public AsIndex(LogTables field, CheckedBytes file, long start) throws IOException {
        this.field = field;
        this.file = file;
        layout = IndexLayout.read(file, start);
        directory = layout.directory();
        positionsStart = layout.positions();
        symbolsStart = layout.symbols();
        positions = file.memory().asSlice(positionsStart, 4 * layout.entries());
        symbols = file.memory().asSlice(symbolsStart, layout.entries());
        file.verify(layout.ranks(), layout.rankSlots());
        if (Integer.bitCount(layout.rankSlots()) != 1) {
            throw new IllegalArgumentException("its AS-Index has impossible parameters");
        }
        ranks = file.memory().asSlice(layout.ranks(), layout.rankSlots()).toArray(JAVA_BYTE);
        hasher = GramHasher.of(field, layout.sampling().gram());
        wordCheck = field.bits() == Byte.SIZE ? WordCheck.of(field) : null;
        minimizers = new Minimizers(layout.sampling().window(), ranks);
    }

    public Sampling sampling() {
        return layout.sampling();
    }

    public long entries() {
        return layout.entries();
    }

    public int buckets() {
        return layout.buckets();
    }

    /** Returns the number of entries in the largest bucket. It reads the whole directory. */
    public long largestBucket() throws IOException {
        long largest = 0;
        for (int bucket = 0; bucket < buckets(); bucket++) {
            largest = Math.max(largest, bucketStart(bucket + 1) - bucketStart(bucket));
        }
        return largest;
    }

    /** Returns the number of a bucket's first entry; for {@link #buckets}, the number of entries. */
    public long bucketStart(int bucket) throws IOException {
        return file.u32(directory + 4L * bucket);
    }

    /** Verifies a stretch of both columns. */
    public void verify(long firstEntry, long count) throws IOException {
        file.verify(positionsStart + 4 * firstEntry, 4 * count);
        file.verify(symbolsStart + firstEntry, count);
    }

    IOException damaged() {
        return file.damaged("its AS-Index points outside its entries or its text");
    }

    /** Returns a queue of this index's bytes to fetch. */
    Prefetch prefetch() {
        return new Prefetch(file.memory());
    }

    /** Queues a bucket's place in the directory. */
    void wantStart(int bucket, Prefetch prefetch) {
        prefetch.add(directory + 4L * bucket);
    }

    /** Queues the start of a stretch of both columns. The hardware fetches the rest of a long one. */
    void wantEntries(long firstEntry, long count, Prefetch prefetch) {
        if (count > 0) {
            prefetch.add(positionsStart + 4 * firstEntry, 4 * Math.min(count, MAX_FETCHED));
            prefetch.add(symbolsStart + firstEntry, Math.min(count, MAX_FETCHED));
        }
    }

    LogTables field() {
        return field;
    }

    public IndexLayout layout() {
        return layout;
    }

    public MemorySegment positions() {
        return positions;
    }

    public MemorySegment symbols() {
        return symbols;
    }

    /** Returns where the positions, and after them the symbols, lie in the file. */
    public DeviceSegment.Range columns() {
        return new DeviceSegment.Range(positionsStart, ENTRY_BYTES * entries());
    }

    public byte[] ranks() {
        return ranks;
    }

    @Nullable
    WordCheck wordCheck() {
        return wordCheck;
    }

    GramHasher hasher() {
        return hasher;
    }

    Minimizers minimizers() {
        return minimizers;
    }
}
