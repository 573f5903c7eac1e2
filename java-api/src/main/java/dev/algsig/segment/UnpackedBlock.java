package dev.algsig.segment;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.index.TextBlock;
import dev.algsig.io.CheckedBytes;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The content of one compressed block, with positions of its own that start at 0. Thread-safe.
 *
 * <p>The records' boundaries are inside the block, since a table of them would outweigh a compressed log. If no record has a line
 * feed, the block holds <em>lines</em>: a line feed follows each record, which costs almost nothing once compressed. Otherwise the
 * records lie end to end, followed by their lengths.
 */
public final class UnpackedBlock implements Text {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
    private static final long ONES = 0x0101_0101_0101_0101L;

    private final CheckedBytes file;
    private final LogTables field;
    private final byte[] content;
    private final int size;
    private final int firstRecord;
    private final int records;

    /** The symbols between two records: 1 for lines, otherwise 0. */
    private final int gap;

    /** Where each record ends. Most blocks that are scanned have no match, and never need this. */
    private volatile int @Nullable [] ends;

    UnpackedBlock(
            CheckedBytes file,
            LogTables field,
            byte[] content,
            int size,
            int firstRecord,
            int records,
            boolean holdsLines) {
        this.file = file;
        this.field = field;
        this.content = content;
        this.size = size;
        this.firstRecord = firstRecord;
        this.records = records;
        gap = holdsLines ? 1 : 0;
    }

    /** Returns the size of a block's content. A piece of a long record has no records of its own. */
    static int size(int shift, int symbols, int records, boolean holdsLines) {
        return (symbols << shift) + (holdsLines ? records << shift : Character.BYTES * records);
    }

    /** Tells whether a block can be stored as lines. */
    public static boolean suitsLines(TextBlock block, int shift) {
        return !block.isPiece() && nextLineFeed(block.text(), shift, 0, block.text().length >> shift) < 0;
    }

    /** Returns the content in which a block is stored. */
    public static byte[] content(TextBlock block, int shift, boolean asLines) {
        int[] ends = block.ends();
        byte[] content = Arrays.copyOf(block.text(), size(shift, block.text().length >> shift, ends.length, asLines));
        for (int record = 0, start = 0; record < ends.length; start = ends[record++]) {
            int bytes = ends[record] - start;
            int at = asLines ? ends[record] + (record << shift) : block.text().length + Character.BYTES * record;
            int value = asLines ? '\n' : bytes >> shift;
            if (asLines) {
                System.arraycopy(block.text(), start, content, at - bytes, bytes);
            }
            content[asLines ? at + shift : at + 1] = (byte) (value >> Byte.SIZE);
            content[at] = (byte) value;
        }
        return content;
    }

    private static int nextLineFeed(byte[] symbols, int shift, int from, int to) {
        int at = from;
        for (; shift == 0 && at + Long.BYTES <= to; at += Long.BYTES) {
            // The lowest byte of this word that is zero keeps its top bit.
            long word = (long) LONGS.get(symbols, at) ^ ONES * '\n';
            long zeros = (word - ONES) & ~word & ONES << 7;
            if (zeros != 0) {
                return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
            }
        }
        while (at < to && Unicode.symbol(symbols, shift, at) != '\n') {
            at++;
        }
        return at < to ? at : -1;
    }

    private int symbols() {
        return (size - (gap == 0 ? Character.BYTES * records : 0)) >> field.shift();
    }

    /** Returns the array that holds the content. Whoever overwrites it must be sure that this block is no longer read. */
    byte[] buffer() {
        return content;
    }

    Window window() {
        return new Window(this, 0, symbols(), symbols(), firstRecord, firstRecord + records);
    }

    private int[] ends() throws IOException {
        int[] known = ends;
        if (known == null) {
            known = new int[records];
            int start = 0;
            for (int record = 0; record < records; start = known[record++] + gap) {
                known[record] =
                        gap == 1 ? nextLineFeed(content, field.shift(), start, symbols()) : start + length(record);
                if (known[record] < 0) {
                    break;
                }
            }
            if (start != symbols() || known[records - 1] + gap != start) {
                throw file.damaged("a block does not have the records that it should");
            }
            ends = known;
        }
        return known;
    }

    private int length(int record) {
        int at = size - Character.BYTES * (records - record);
        return (content[at] & 0xFF) | (content[at + 1] & 0xFF) << Byte.SIZE;
    }

    @Override
    public LogTables field() {
        return field;
    }

    @Override
    public int recordAt(long position) throws IOException {
        int[] known = ends();
        int low = 0;
        for (int high = records; low < high; ) {
            int middle = (low + high) >>> 1;
            if (known[middle] <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return firstRecord + low;
    }

    @Override
    public long start(int ordinal) throws IOException {
        return ordinal == firstRecord ? 0 : end(ordinal - 1) + gap;
    }

    @Override
    public long end(int ordinal) throws IOException {
        return ends()[ordinal - firstRecord];
    }

    @Override
    public int symbol(long position) {
        return Unicode.symbol(content, field.shift(), (int) position);
    }

    @Override
    public MemorySegment plain(long from, long to) {
        return MemorySegment.ofArray(content).asSlice(from << field.shift(), (to - from) << field.shift());
    }
}
