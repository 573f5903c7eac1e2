package dev.algsig.cas;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Records that lie end to end in one segment, with offsets as in Apache Arrow: record i is the bytes from {@code
 * offsets[i]} to {@code offsets[i+1]}. The offsets are copied and the data is not. Threads may share a batch while its data does not change.
 */
public final class Batch {
    private final MemorySegment data;
    private final long[] offsets;
    private final boolean even;

    private Batch(MemorySegment data, long[] offsets, boolean even) {
        this.data = data;
        this.offsets = offsets;
        this.even = even;
    }

    /** Returns the batch of {@code offsets.length - 1} records. The first need not start the data, nor the last end it. */
    public static Batch of(MemorySegment data, long... offsets) {
        long[] own = offsets.clone();
        if (own.length == 0) {
            throw new IllegalArgumentException("a batch needs one more offset than it has records");
        }
        long first = own[0];
        long previous = 0;
        long bits = 0;
        for (int i = 0; i < own.length; i++) {
            if (own[i] < previous || own[i] > data.byteSize()) {
                throw new IllegalArgumentException("offset " + i + " is " + own[i] + ", but must lie between "
                        + previous + " and the data's size, " + data.byteSize());
            }
            previous = own[i];
            own[i] -= first;
            bits |= own[i];
        }
        return new Batch(data.asSlice(first, previous - first), own, (bits & 1) == 0);
    }

    /**
     * Returns the batch of an Arrow column of strings or binaries with 32-bit offsets. Both buffers are read from their positions,
     * and the offsets as little-endian whatever their buffer's order. The data is not copied.
     *
     * @param records the column's length, for which there is one more offset
     */
    public static Batch ofArrow(ByteBuffer data, ByteBuffer offsets, int records) {
        IntBuffer narrow = offsets.slice().order(LITTLE_ENDIAN).asIntBuffer();
        if (records < 0 || (records > 0 && records >= narrow.remaining())) {
            throw new IllegalArgumentException("a column of " + records
                    + " records needs one more offset than that, but has " + narrow.remaining());
        }
        long[] wide = new long[records + 1];
        // Arrow allows a column without records to have no offsets at all.
        Arrays.setAll(wide, i -> records == 0 ? 0 : narrow.get(i));
        return of(MemorySegment.ofBuffer(data), wide);
    }

    /** Returns a batch of copies of these records. */
    public static Batch copyOf(List<byte[]> records) {
        long[] offsets = new long[records.size() + 1];
        int count = 0;
        for (byte[] record : records) {
            offsets[count + 1] = offsets[count] + record.length;
            count++;
        }
        Batch batch = of(Arena.ofAuto().allocate(offsets[count]), offsets);
        int index = 0;
        for (byte[] record : records) {
            batch.record(index++).copyFrom(MemorySegment.ofArray(record));
        }
        return batch;
    }

    /** Returns the number of records. */
    public int size() {
        return offsets.length - 1;
    }

    /** Returns the bytes from the start of the first record to the end of the last. */
    public MemorySegment data() {
        return data;
    }

    /** Returns where a record starts in {@link #data}, in bytes; for {@link #size}, where the last one ends. */
    public long offset(int index) {
        return offsets[index];
    }

    /** Returns a view of one record. */
    public MemorySegment record(int index) {
        return data.asSlice(offsets[index], offsets[index + 1] - offsets[index]);
    }

    /**
     * Returns the number of a field's symbols in all the records.
     *
     * @throws IllegalArgumentException if a record ends in half a symbol
     */
    public long symbols(GaloisField field) {
        LogTables tables = LogTables.of(field.bits(), field.alpha());
        for (int i = 0; !even && tables.shift() > 0 && i < size(); i++) {
            tables.symbolsIn(offsets[i + 1] - offsets[i]);
        }
        return tables.symbolsIn(data.byteSize());
    }

    /** Returns the offsets themselves, having checked that every record is whole symbols. */
    long[] offsets(GaloisField field) {
        symbols(field);
        return offsets;
    }

    Batch over(MemorySegment other) {
        return new Batch(other, offsets, even);
    }
}
