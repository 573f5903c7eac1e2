package dev.algsig.bench.encode;

import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Probes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** T1: the time of one kernel call on a few bytes. The sizes from which {@code auto} takes a backend come from it. */
public final class SmallWorkFigures implements Target {
    private static final List<Integer> SIZES = List.of(32, 128, 512, 2048);
    private static final int CALLS = 256;

    @Override
    public String id() {
        return "T1";
    }

    @Override
    public void run(Session session) {
        List<String> sides = SIZES.stream()
                .flatMap(bytes -> Session.cpuBackends().stream().map(backend -> bytes + "/" + backend))
                .toList();
        for (Operation operation : List.of(Operation.ENCODE, Operation.SCAN, Operation.FIND, Operation.JOIN)) {
            String name = operation.name().toLowerCase(Locale.ROOT);
            session.race(name, Calls.class, List.of(operation.name()), sides, 0)
                    .seconds()
                    .forEach((side, seconds) -> session.figure(name + "/" + side, seconds / CALLS * 1e9, "ns"));
        }
    }

    /** Calls of one operation, each on other text. A side is a size and a backend, such as {@code 128/native}. */
    public static final class Calls implements Contest {
        private static final LogTables FIELD = LogTables.of(8, 2);
        private static final int ENTRY_BYTES = Integer.BYTES + 1;

        private final Operation operation;
        private final MemorySegment text;
        private final MemorySegment output = Arena.ofAuto().allocate(SIZES.getLast());
        private final int[] found = new int[64];

        public Calls(Corpora corpora, List<String> arguments) throws IOException {
            operation = Operation.valueOf(arguments.getFirst());
            text = corpora.text("english");
        }

        @Override
        public Side side(String name) {
            int bytes = Integer.parseInt(name.substring(0, name.indexOf('/')));
            Kernels kernels =
                    Dispatcher.of(name.substring(name.indexOf('/') + 1)).kernels(operation, bytes);
            List<Runnable> calls = Stream.iterate(0L, at -> at + bytes)
                    .limit(CALLS)
                    .map(at -> call(kernels, text.asSlice(at, bytes)))
                    .toList();
            return new Side() {
                @Override
                public long run() {
                    calls.forEach(Runnable::run);
                    return found[0];
                }

                @Override
                public OptionalLong answer() {
                    return OptionalLong.empty();
                }
            };
        }

        private Runnable call(Kernels kernels, MemorySegment piece) {
            MemorySegment out = output.asSlice(0, piece.byteSize());
            PlainPattern word = new PlainPattern("signature".getBytes(StandardCharsets.US_ASCII), new byte[9]);
            return switch (operation) {
                case SCAN -> () -> kernels.scan(FIELD, piece, 0, new Probes(4, 1, 8, 2), found);
                case FIND -> () -> kernels.find(piece, word, found);
                case JOIN -> join(kernels, piece);
                default -> () -> kernels.encode(FIELD, piece, out, 0, 0);
            };
        }

        /** Returns a join of two random buckets, whose entries take as many bytes as the piece. */
        private static Runnable join(Kernels kernels, MemorySegment piece) {
            int size = (int) piece.byteSize() / (2 * ENTRY_BYTES);
            SplittableRandom random = new SplittableRandom(Memory.i64(piece, 0));
            MemorySegment positions = Arena.ofAuto().allocate(2L * size * Integer.BYTES);
            for (int bucket = 0; bucket < 2; bucket++) {
                int[] entries =
                        random.ints(0, 1 << 26).distinct().limit(size).sorted().toArray();
                MemorySegment.copy(entries, 0, positions, Memory.I32, (long) bucket * size * Integer.BYTES, size);
            }
            JoinBatch joins = new JoinBatch();
            joins.add(0, size, size, size, 20, 0);
            MemorySegment symbols = piece.asSlice(0, 2L * size);
            return () -> kernels.join(FIELD, positions, symbols, joins);
        }
    }
}
