package dev.algsig.vector;

import static dev.algsig.vector.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.algsig.kernel.ApproximatePattern;
import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The table of edit distances for one block of text in each lane. It has a row for each symbol of the pattern, and they are worked
 * out from the top until none further down can be within the limit. So the time follows the limit, not the pattern's length.
 *
 * <p>Vectors pass between methods in arrays, since they would be boxed wherever the JIT does not inline a call.
 */
final class EditRows {
    static final int LANES = Lanes.WIDTH / Long.BYTES;
    private static final long NIBBLES = 0x0F0F_0F0F_0F0F_0F0FL;

    private final int maxErrors;
    private final long[] accepted;
    private final int[] places;
    private final Patience patience;

    // The current row: the distance before its first column, less the limit and 1, and where it steps up or down from
    // there.
    private final long[] excess = new long[LANES];
    private final long[] plus = new long[LANES];
    private final long[] minus = new long[LANES];

    /** For each row, two vectors that say whether the last column so far steps up to it, or down. */
    private long[] edges = {};

    /** The rows that have {@link #edges}. Those below all step up. */
    private int edgeRows;

    /** Takes the array that will hold the columns that each symbol accepts, and each row's place in it. */
    EditRows(ApproximatePattern pattern, long[] accepted, int[] places) {
        this.accepted = accepted;
        this.places = places;
        maxErrors = pattern.maxErrors();
        patience = new Patience(pattern);
    }

    /** Works out the next block's rows, and tells whether the last row was reached and may be within the limit. */
    boolean fillBlock() {
        startBlock();
        int depth = 0;
        boolean alive = true;
        for (int rows = patience.depth(); rows > 0 && depth < places.length; ) {
            int next = Math.min(depth + rows, places.length);
            if (edgeRows < next) {
                addEdges(next);
            }
            advance(depth, next);
            depth = next;
            alive = mayBeWithin();
            rows = alive ? Patience.SYMBOLS_BETWEEN_CHECKS : rowsToLiveEdge(depth);
        }
        edgeRows = depth;
        patience.learn(depth);
        return alive;
    }

    private void startBlock() {
        LongVector.broadcast(LONGS, -1L - maxErrors).intoArray(excess, 0);
        LongVector.zero(LONGS).intoArray(plus, 0);
        LongVector.zero(LONGS).intoArray(minus, 0);
    }

    private void addEdges(int rows) {
        if (edges.length < 2 * rows * LANES) {
            edges = Arrays.copyOf(edges, 4 * rows * LANES);
        }
        for (; edgeRows < rows; edgeRows++) {
            LongVector.broadcast(LONGS, 1).intoArray(edges, 2 * edgeRows * LANES);
            LongVector.zero(LONGS).intoArray(edges, (2 * edgeRows + 1) * LANES);
        }
    }

    /** Takes Myers's step for each row in {@code [from, to)}, and replaces the block's left edge by its right one. */
    private void advance(int from, int to) {
        long[] edge = edges;
        LongVector left = LongVector.fromArray(LONGS, excess, 0);
        LongVector up = LongVector.fromArray(LONGS, plus, 0);
        LongVector down = LongVector.fromArray(LONGS, minus, 0);
        for (int row = from; row < to; row++) {
            LongVector leftUp = LongVector.fromArray(LONGS, edge, 2 * row * LANES);
            LongVector leftDown = LongVector.fromArray(LONGS, edge, (2 * row + 1) * LANES);
            LongVector equal = LongVector.fromArray(LONGS, accepted, places[row]);
            LongVector fromAbove = equal.or(down);
            equal = equal.or(leftDown);
            LongVector fromLeft = equal.and(up).add(up).lanewise(XOR, up).or(equal);
            LongVector rises = down.or(fromLeft.or(up).not());
            LongVector falls = up.and(fromLeft);
            rises.lanewise(LSHR, 63).intoArray(edge, 2 * row * LANES);
            falls.lanewise(LSHR, 63).intoArray(edge, (2 * row + 1) * LANES);
            rises = rises.add(rises).or(leftUp);
            up = falls.add(falls).or(leftDown).or(fromAbove.or(rises).not());
            down = rises.and(fromAbove);
            left = left.add(leftUp).sub(leftDown);
        }
        left.intoArray(excess, 0);
        up.intoArray(plus, 0);
        down.intoArray(minus, 0);
    }

    /**
     * Returns false only if no distance of the current row is within the limit. For each four columns it takes the distance before
     * them, and subtracts their downward steps. The sums are bytes, with 128 standing for an excess of 0.
     */
    private boolean mayBeWithin() {
        LongVector left = LongVector.fromArray(LONGS, excess, 0);
        LongVector ups = nibbleCounts(LongVector.fromArray(LONGS, plus, 0));
        LongVector downs = nibbleCounts(LongVector.fromArray(LONGS, minus, 0));
        LongVector earlyDowns = downs.and(NIBBLES);
        LongVector toLate = ups.and(NIBBLES).sub(downs.lanewise(LSHR, 4).and(NIBBLES));
        LongVector before = toLate.sub(earlyDowns)
                .add(ups.lanewise(LSHR, 4).and(NIBBLES))
                .lanewise(LSHL, 8)
                .add(left.min(63).add(128));
        before = before.add(before.lanewise(LSHL, 8));
        before = before.add(before.lanewise(LSHL, 16));
        LongVector early = before.add(before.lanewise(LSHL, 32)).sub(earlyDowns);
        return early.and(early.add(toLate))
                .not()
                .and(0x8080_8080_8080_8080L)
                .or(left.lanewise(LSHR, 63))
                .compare(VectorOperators.NE, 0)
                .anyTrue();
    }

    private static LongVector nibbleCounts(LongVector bits) {
        LongVector pairs = bits.sub(bits.lanewise(LSHR, 1).and(0x5555_5555_5555_5555L));
        return pairs.and(0x3333_3333_3333_3333L).add(pairs.lanewise(LSHR, 2).and(0x3333_3333_3333_3333L));
    }

    /** Returns the number of rows down to the next one whose left edge is within the limit, or 0 if there is none. */
    private int rowsToLiveEdge(int depth) {
        LongVector left = LongVector.fromArray(LONGS, excess, 0);
        for (int row = depth; row < edgeRows; row++) {
            left = left.add(LongVector.fromArray(LONGS, edges, 2 * row * LANES))
                    .sub(LongVector.fromArray(LONGS, edges, (2 * row + 1) * LANES));
            if (left.lt(0).anyTrue()) {
                return row + 1 - depth;
            }
        }
        return 0;
    }

    /** Returns a bit for each column in which a lane's current row is within the limit. */
    long columnsWithin(int lane) {
        long within = 0;
        long over = excess[lane];
        for (int column = 0; column < Long.SIZE; column++) {
            over += (plus[lane] >>> column & 1) - (minus[lane] >>> column & 1);
            within |= over >>> 63 << column;
        }
        return within;
    }
}
