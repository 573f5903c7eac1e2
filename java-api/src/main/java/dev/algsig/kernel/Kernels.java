package dev.algsig.kernel;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops that a backend supplies. Planning, exact checks and file formats are not among them.
 *
 * <p>{@link ScalarKernels} defines every answer. Implementations are thread-safe, take segments of any kind and
 * alignment, and touch no byte outside them. Callers see to it that an output is as large as its input, unless stated,
 * and does not overlap it. A <em>phase</em> is an exponent of α below the field's order. Symbols count from 0 here.
 */
public interface Kernels {
    /** The value of {@code gram} that stands for the full CAS. */
    int FULL = 0;

    /** The longest n-gram of a partial CAS. */
    int MAX_PARTIAL_GRAM = 4096;

    /** The longest n-gram of {@link #signGrams}. */
    int MAX_SIGNED_GRAM = 32;

    /** The most coordinates that {@link #signGrams} and {@link #signPages} compute. */
    int MAX_COORDINATES = 8;

    /** The largest exponent of {@link #signPages}. */
    int MAX_EXPONENT = 1 << (MAX_COORDINATES - 1);

    /** Returns the backend's name. */
    String name();

    /**
     * Encodes a piece of a full CAS: {@code cas[i] = cas[i-1] + plain[i]·α^(phase+i+1)}, where {@code cas[-1]} is the
     * carry. The phase is the number of symbols before the piece; at a record's start both are zero.
     */
    void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry);

    /** Inverts {@link #encode}. */
    void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry);

    /**
     * Encodes each record of a batch by itself, as a partial CAS of size {@code gram} or a {@link #FULL} one. Record i
     * is the bytes from {@code offsets[i]} to {@code offsets[i+1]}. The offsets ascend from 0 to the segments' size.
     */
    void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets);

    /** Inverts {@link #encodeBatch}. */
    void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets);

    /**
     * Signs all {@code count = symbols - gram + 1} n-grams, of which there is at least one. The output holds a column
     * of {@code count} symbols for each coordinate j from 1: {@code Σ plain[p+k-1]·α^(j·k)} for k from 1 to gram.
     */
    void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures);

    /**
     * Signs consecutive pages, of which the last may be short. A page has whole symbols, and fewer than the field's
     * order. The output holds, page by page, a symbol for each of the positive exponents j: {@code Σ page[i]·α^(j·i)}.
     */
    void signPages(LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures);

    /**
     * Finds the least positions p that pass both probes, in ascending order, until {@code candidates} is full. A probe
     * passes if {@code cas[p+distance] + cas[p] = α^(phase+p)·signature}. Every p for which {@code cas[p+far]} exists
     * is tried. The segment holds fewer than 2^30 symbols.
     *
     * @return the number of candidates; if they fill the array, more may follow the last, and the rest of the array is
     *     undefined if they do not
     */
    int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates);

    /**
     * Finds the least offsets at which a pattern occurs in plain bytes, in ascending order, until {@code starts} is full.
     * Occurrences may overlap. The segment holds fewer than 2^30 bytes.
     *
     * @return the number of offsets; if they fill the array, more may follow the last, and the rest of the array is
     *     undefined if they do not
     */
    int find(MemorySegment text, PlainPattern pattern, int[] starts);

    /** Replaces each byte, in place, by its {@link BaseSets set of bases}. The segment holds fewer than 2^30 bytes. */
    void toBaseSets(MemorySegment text);

    /**
     * Marks each offset from which the text differs from a pattern in no more symbols than the pattern allows. The text holds fewer
     * than 2^30 bytes.
     *
     * @param marks {@link ApproximatePattern#markBytes} bytes, all of which are written. Offset p has bit p % 8 of byte p / 8
     * @return whether any offset is marked
     */
    boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks);

    /** Like {@link #markMismatches}, but marks the last byte of each substring that is within the allowed edits of the pattern. */
    boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks);

    /**
     * Runs a batch of bucket joins over an index's two columns: unsigned little-endian 32-bit positions, which ascend
     * within a bucket, and one byte of CAS for each. {@link JoinBatch} defines a join and receives the survivors.
     */
    void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins);

    /** Returns the backend's prefilter, or null if it has none that beats an automaton. */
    default @Nullable Prefilter prefilter() {
        return null;
    }

    /** Returns the searches of segments that stay on the backend's device, or null if it has no device. */
    default @Nullable SegmentKernels segmentKernels() {
        return null;
    }

    /** Returns zeroed memory of an arena's lifetime, which the backend encodes from and into with the fewest copies. */
    default MemorySegment allocate(long bytes, Arena arena) {
        return arena.allocate(bytes, 64);
    }
}
