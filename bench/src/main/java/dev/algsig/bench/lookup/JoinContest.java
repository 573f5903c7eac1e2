package dev.algsig.bench.lookup;

import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A batch of joins of random buckets, in which one entry in a hundred has a partner. Argument: the buckets' size. */
public final class JoinContest implements Contest {
    static final int JOINS = 256;

    private static final int DISTANCE = 20;

    private final MemorySegment positions;
    private final MemorySegment symbols;
    private final JoinBatch joins = new JoinBatch();

    @SuppressWarnings("UnusedVariable") // Every contest's constructor takes the corpora.
    public JoinContest(Corpora corpora, List<String> arguments) {
        int size = Integer.parseInt(arguments.getFirst());
        positions = Arena.ofAuto().allocate(8L * JOINS * size, 64);
        symbols = Arena.ofAuto().allocate(2L * JOINS * size, 64);
        SplittableRandom random = new SplittableRandom(1);
        for (int join = 0; join < JOINS; join++) {
            int[] left = random.ints(0, 1 << 26).distinct().limit(size).sorted().toArray();
            int[] right = IntStream.concat(
                            IntStream.of(left)
                                    .filter(_ -> random.nextInt(100) == 0)
                                    .map(p -> p + DISTANCE),
                            random.ints(4L * size, 0, 1 << 26))
                    .distinct()
                    .limit(size)
                    .sorted()
                    .toArray();
            MemorySegment.copy(left, 0, positions, Memory.I32, 8L * join * size, size);
            MemorySegment.copy(right, 0, positions, Memory.I32, 8L * join * size + 4L * size, size);
            joins.add(2 * join * size, size, (2 * join + 1) * size, size, DISTANCE, 0);
        }
    }

    @Override
    public Side side(String name) {
        Kernels kernels = Dispatcher.of(name).kernels(Operation.JOIN, 0);
        LogTables field = LogTables.of(8, 2);
        return () -> {
            kernels.join(field, positions, symbols, joins);
            return Arrays.stream(joins.counts(), 0, JOINS).sum();
        };
    }
}
