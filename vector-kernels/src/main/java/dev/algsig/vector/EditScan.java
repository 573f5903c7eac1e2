package dev.algsig.vector;

import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;

/**
 * One call of the search with edits, by Myers's bit vectors laid along the text.
 *
 * <p>Each 64-bit lane has a stretch of the text to itself, and takes it a block of 64 bytes at a time. A lane misses the matches that
 * began before its stretch, so the lane before it runs on until those have ended.
 */
final class EditScan {
    private static final int BLOCK = Long.SIZE;

    private final MemorySegment text;
    private final ApproximatePattern pattern;
    private final MemorySegment marks;
    private final int bytes;

    /** For each distinct symbol, the offset at which the pattern first has it. */
    private final int[] firstOffsets = new int[256];

    private int distinct;

    /** For each distinct symbol and each lane, the columns of the block that the symbol accepts. */
    private final long[] accepted;

    private final EditRows rows;
    private boolean marked;

    EditScan(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        this.text = text;
        this.pattern = pattern;
        this.marks = marks.fill((byte) 0);
        bytes = (int) text.byteSize();
        int[] numbers = new int[256];
        int[] places = new int[pattern.length()];
        for (int i = 0; i < places.length; i++) {
            int symbol = pattern.symbols()[i] & 0xFF;
            if (numbers[symbol] == 0) {
                firstOffsets[distinct++] = i;
                numbers[symbol] = distinct;
            }
            places[i] = (numbers[symbol] - 1) * EditRows.LANES;
        }
        accepted = new long[distinct * EditRows.LANES];
        rows = new EditRows(pattern, accepted, places);
    }

    boolean run() {
        int blocks = Math.ceilDiv(bytes, BLOCK);
        int overlap = Math.min(Math.ceilDiv(pattern.length() + pattern.maxErrors() - 1, BLOCK), blocks);
        int stride = Math.ceilDiv(blocks - overlap, EditRows.LANES) * BLOCK;
        for (int at = 0; at < stride + overlap * BLOCK; at += BLOCK) {
            int whole = 0;
            for (int lane = 0; lane < EditRows.LANES; lane++) {
                if (at + lane * stride + BLOCK <= bytes) {
                    whole++;
                } else {
                    compareTail(lane, at + lane * stride);
                }
            }
            for (int symbol = 0; symbol < distinct; symbol++) {
                compare(symbol, at, stride, whole);
            }
            if (rows.fillBlock()) {
                mark(at, stride);
            }
        }
        return marked;
    }

    private void compare(int symbol, long at, int stride, int lanes) {
        MemorySegment in = Memory.offHeap(text);
        ByteVector mask = ByteVector.broadcast(BYTES, pattern.mask(firstOffsets[symbol]));
        ByteVector value = ByteVector.broadcast(BYTES, pattern.value(firstOffsets[symbol]));
        for (int lane = 0; lane < lanes; lane++) {
            long columns = 0;
            for (int i = 0; i < BLOCK; i += WIDTH) {
                columns |= ByteVector.fromMemorySegment(BYTES, in, at + (long) lane * stride + i, LITTLE_ENDIAN)
                                .and(mask)
                                .eq(value)
                                .toLong()
                        << i;
            }
            accepted[symbol * EditRows.LANES + lane] = columns;
        }
    }

    /** Compares a block that reaches past the text, where nothing is accepted. */
    private void compareTail(int lane, int at) {
        for (int symbol = 0; symbol < distinct; symbol++) {
            long columns = 0;
            for (int p = at; p < bytes; p++) {
                columns |= (1L - pattern.cost(firstOffsets[symbol], (byte) Memory.u8(text, p))) << (p - at);
            }
            accepted[symbol * EditRows.LANES + lane] = columns;
        }
    }

    private void mark(int first, int stride) {
        for (int lane = 0, at = first; lane < EditRows.LANES && at < bytes; lane++, at += stride) {
            long columns = rows.columnsWithin(lane) & (-1L >>> Math.max(0, at + BLOCK - bytes));
            marks.set(Memory.I64, at / Byte.SIZE, Memory.i64(marks, at / Byte.SIZE) | columns);
            marked |= columns != 0;
        }
    }
}
