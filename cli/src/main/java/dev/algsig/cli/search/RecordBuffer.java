package dev.algsig.cli.search;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.cas.Batch;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Whole records that wait to be searched, off the heap, and after them the part of one that is still being read. */
@SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
final class RecordBuffer implements AutoCloseable {
    private static final int BATCH_BYTES = 1 << 20;
    private static final int BATCH_RECORDS = 1 << 15;

    private final long[] offsets = new long[BATCH_RECORDS + 1];
    private final List<String> names = new ArrayList<>();
    private Arena arena = Arena.ofShared();
    private MemorySegment data = arena.allocate(2 * BATCH_BYTES);
    private long filled;

    /** Adds to the record that is being read. */
    void append(byte[] bytes, int count) {
        if (filled + count > data.byteSize()) {
            Arena larger = Arena.ofShared();
            data = larger.allocate(2 * data.byteSize()).copyFrom(data.asSlice(0, filled));
            arena.close();
            arena = larger;
        }
        MemorySegment.copy(bytes, 0, data, JAVA_BYTE, filled, count);
        filled += count;
    }

    long unfinishedBytes() {
        return filled - offsets[size()];
    }

    void finishRecord(String name) {
        names.add(name);
        offsets[size()] = filled;
    }

    void dropUnfinished() {
        filled = offsets[size()];
    }

    int size() {
        return names.size();
    }

    boolean isFull() {
        return size() == BATCH_RECORDS || filled >= BATCH_BYTES;
    }

    Batch batch() {
        return Batch.of(data, Arrays.copyOf(offsets, size() + 1));
    }

    String name(int index) {
        return names.get(index);
    }

    /** Drops the whole records. */
    void clear() {
        long kept = unfinishedBytes();
        MemorySegment.copy(data, offsets[size()], data, 0, kept);
        filled = kept;
        names.clear();
    }

    @Override
    public void close() {
        arena.close();
    }
}
