package dev.algsig.vector;

import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;

/** One call of the search with mismatches, which has at least a {@link #GROUP} of positions. It counts in a byte lane for each. */
final class MismatchScan {
    private static final int VECTORS = 4;

    /** The positions that are counted together, in vectors that share the broadcasts of each symbol. */
    static final int GROUP = VECTORS * WIDTH;

    private final MemorySegment text;
    private final ApproximatePattern pattern;
    private final MemorySegment marks;
    private final Patience patience;

    /** For each position of the group, the mismatches so far. */
    private final byte[] counts = new byte[GROUP];

    private boolean marked;

    MismatchScan(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        this.text = text;
        this.pattern = pattern;
        this.marks = marks.fill((byte) 0);
        patience = new Patience(pattern);
    }

    boolean run() {
        int lastGroup = (int) text.byteSize() - pattern.length() + 1 - GROUP;
        for (int at = 0; at < lastGroup + GROUP; at += GROUP) {
            if (pattern.maxErrors() < Byte.MAX_VALUE / 2) {
                markGroup(Math.min(at, lastGroup));
            } else {
                markWithTotals(Math.min(at, lastGroup));
            }
        }
        return marked;
    }

    private void markGroup(int at) {
        int limit = pattern.maxErrors();
        int depth = Math.min(patience.depth(), Byte.MAX_VALUE / 2);
        boolean alive = count(at, 0, depth, 0, limit);
        while (alive && depth < pattern.length()) {
            int next = Math.min(depth + Patience.SYMBOLS_BETWEEN_CHECKS, pattern.length());
            alive = count(at, depth, next, limit + 1, limit);
            depth = next;
        }
        patience.learn(depth);
        for (int i = 0; alive && i < GROUP; i += WIDTH) {
            long lanes = ByteVector.fromArray(BYTES, counts, i)
                    .lt((byte) (limit + 1))
                    .toLong();
            for (; lanes != 0; lanes &= lanes - 1) {
                mark(at + i + Long.numberOfTrailingZeros(lanes));
            }
        }
    }

    /** For a limit that leaves a byte no room, the counts are emptied into wider totals as they fill. */
    private void markWithTotals(int at) {
        int[] totals = new int[GROUP];
        for (int depth = 0; depth < pattern.length(); depth += Byte.MAX_VALUE) {
            boolean _ = count(at, depth, Math.min(depth + Byte.MAX_VALUE, pattern.length()), 0, 0);
            int least = Integer.MAX_VALUE;
            for (int i = 0; i < GROUP; i++) {
                totals[i] += counts[i];
                least = Math.min(least, totals[i]);
            }
            if (least > pattern.maxErrors()) {
                return;
            }
        }
        for (int i = 0; i < GROUP; i++) {
            if (totals[i] <= pattern.maxErrors()) {
                mark(at + i);
            }
        }
    }

    /**
     * Cuts the counts down to {@code cap}, adds the mismatches of the pattern's symbols {@code [from, to)}, and tells whether any count
     * is then within a limit.
     */
    private boolean count(long at, int from, int to, int cap, int limit) {
        MemorySegment in = Memory.offHeap(text);
        ByteVector first = ByteVector.fromArray(BYTES, counts, 0).min((byte) cap);
        ByteVector second = ByteVector.fromArray(BYTES, counts, WIDTH).min((byte) cap);
        ByteVector third = ByteVector.fromArray(BYTES, counts, 2 * WIDTH).min((byte) cap);
        ByteVector fourth = ByteVector.fromArray(BYTES, counts, 3 * WIDTH).min((byte) cap);
        for (int i = from; i < to; i++) {
            ByteVector mask = ByteVector.broadcast(BYTES, pattern.mask(i));
            ByteVector value = ByteVector.broadcast(BYTES, pattern.value(i));
            first = first.add(costs(in, at + i, mask, value));
            second = second.add(costs(in, at + i + WIDTH, mask, value));
            third = third.add(costs(in, at + i + 2L * WIDTH, mask, value));
            fourth = fourth.add(costs(in, at + i + 3L * WIDTH, mask, value));
        }
        first.intoArray(counts, 0);
        second.intoArray(counts, WIDTH);
        third.intoArray(counts, 2 * WIDTH);
        fourth.intoArray(counts, 3 * WIDTH);
        return first.min(second).min(third.min(fourth)).lt((byte) (limit + 1)).anyTrue();
    }

    private static ByteVector costs(MemorySegment in, long at, ByteVector mask, ByteVector value) {
        return ByteVector.fromMemorySegment(BYTES, in, at, LITTLE_ENDIAN)
                .and(mask)
                .lanewise(VectorOperators.XOR, value)
                .lanewise(VectorOperators.UMIN, (byte) 1);
    }

    private void mark(int position) {
        marks.set(JAVA_BYTE, position >> 3, (byte) (Memory.u8(marks, position >> 3) | 1 << (position & 7)));
        marked = true;
    }
}
