package dev.algsig.vector;

import static dev.algsig.vector.Lanes.WIDTH;

import dev.algsig.field.table.LogTables;
import java.util.stream.IntStream;

/**
 * A group of vectors that go through a {@link Transcoder}'s passes together, few enough to stay in the first-level
 * cache. Every record starts a new vector, so a million short records run through the same flat loops as one long one.
 */
final class Steps {
    static final int CAPACITY = 64;

    /** The offsets of vectors that lie end to end, as they do in working memory. */
    static final int[] PACKED =
            IntStream.range(0, CAPACITY).map(step -> step * WIDTH).toArray();

    /** {@link #depths} are capped here, beyond every lag. */
    static final int DEEP = 1 << 20;

    /** Where each vector lies in the caller's data, from the group's first. */
    final int[] offsets = new int[CAPACITY];

    /** How many bytes of its record come before each vector. */
    final int[] depths = new int[CAPACITY];

    /** How many symbols of its record come before each vector, modulo the field's order. */
    final int[] phases = new int[CAPACITY];

    int count;

    private final LogTables field;
    private final long[] records;
    private int record;
    private long position;
    private int depth;
    private int phase;

    /** Starts at the first record, which may continue one that has {@code depth} bytes and this phase so far. */
    Steps(LogTables field, long[] records, int depth, int phase) {
        this.field = field;
        this.records = records;
        this.depth = depth;
        this.phase = phase;
    }

    /** Returns where the next group starts. */
    long position() {
        return position;
    }

    /** Moves on to the next group: vectors that start before the limit. */
    void fill(long limit) {
        long origin = position;
        int order = field.order();
        int lanes = WIDTH >> field.shift();
        long at = origin;
        int deep = depth;
        int turn = phase;
        int step = 0;
        while (step < CAPACITY && at < limit) {
            long end = records[record + 1];
            for (long stop = Math.min(end, limit); at < stop && step < CAPACITY; at += WIDTH, step++) {
                offsets[step] = (int) (at - origin);
                depths[step] = deep;
                phases[step] = turn;
                deep += WIDTH;
                turn += turn + lanes < order ? lanes : lanes - order;
            }
            if (at >= end) {
                at = end;
                deep = 0;
                turn = 0;
                record++;
            }
        }
        count = step;
        position = at;
        depth = Math.min(deep, DEEP);
        phase = turn;
    }
}
