package dev.algsig.nativekernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Probes;
import dev.algsig.kernel.ScalarKernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of these mistakes would crash the JVM if it reached C. */
@ExtendWith(NeedsLibrary.class)
@SuppressWarnings("MustBeClosedChecker") // When an arena closes is what these tests control.
class MemorySafetyTest {
    private static final LogTables FIELD = LogTables.of(8, 2);
    private static final LogTables WIDE = LogTables.of(16, 2);
    private static final int BYTES = 1000;

    private final Kernels kernels = Dispatcher.of("native").kernels(Operation.SCAN, 0);
    private final MemorySegment in = Arena.ofAuto().allocate(BYTES).fill((byte) 'a');
    private final MemorySegment out = Arena.ofAuto().allocate(BYTES);

    /** Returns a call of every kernel with the segment in each place. */
    private List<Executable> callsOn(MemorySegment segment) {
        long[] one = {0, BYTES};
        return List.of(
                () -> kernels.encode(FIELD, segment, out, 0, 0),
                () -> kernels.encode(FIELD, in, segment, 0, 0),
                () -> kernels.decode(FIELD, segment, out, 0, 0),
                () -> kernels.decode(FIELD, in, segment, 0, 0),
                () -> kernels.encodeBatch(FIELD, 4, segment, out, one),
                () -> kernels.decodeBatch(FIELD, 4, in, segment, one),
                () -> kernels.signGrams(FIELD, segment, 1, 1, out),
                () -> kernels.signGrams(FIELD, in, 1, 1, segment),
                () -> kernels.scan(FIELD, segment, 0, new Probes(1, 1, 2, 2), new int[4]),
                () -> kernels.find(segment, new PlainPattern(new byte[3], new byte[3]), new int[4]),
                () -> kernels.join(FIELD, segment, in, join(0, 10, 0)),
                () -> kernels.join(FIELD, in, segment, join(0, 10, 0)));
    }

    private static JoinBatch join(int start, int count, int signature) {
        JoinBatch joins = new JoinBatch();
        joins.add(0, 1, start, count, 1, signature);
        return joins;
    }

    @Test
    void takesEveryKindOfOffHeapMemory() {
        ScalarKernels.INSTANCE.encode(FIELD, in, out, 0, 0);
        try (Arena confined = Arena.ofConfined();
                Arena shared = Arena.ofShared()) {
            for (MemorySegment cas : List.of(
                    confined.allocate(BYTES),
                    shared.allocate(BYTES),
                    Arena.global().allocate(BYTES),
                    MemorySegment.ofBuffer(ByteBuffer.allocateDirect(BYTES)))) {
                kernels.encode(FIELD, in, cas, 0, 0);
                assertEquals(-1, cas.mismatch(out));
            }
        }
    }

    @Test
    void refusesAClosedArena() {
        for (Arena arena : List.of(Arena.ofConfined(), Arena.ofShared())) {
            MemorySegment segment = arena.allocate(BYTES);
            arena.close();
            callsOn(segment).forEach(call -> assertThrows(IllegalStateException.class, call));
        }
    }

    @Test
    void refusesAnArenaOfAnotherThread() throws Exception {
        try (Arena confined = Arena.ofConfined();
                Arena shared = Arena.ofShared()) {
            MemorySegment segment = confined.allocate(BYTES);
            MemorySegment pinned = shared.allocate(BYTES);
            CompletableFuture.runAsync(
                            () -> {
                                callsOn(segment).forEach(call -> assertThrows(WrongThreadException.class, call));
                                assertThrows(
                                        WrongThreadException.class, () -> kernels.encode(FIELD, pinned, segment, 0, 0));
                            },
                            task -> new Thread(task).start())
                    .get();
        }
    }

    /** The memory is so large that freeing it unmaps it. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSharedArenaCannotBeClosedDuringACall(boolean isOutput) throws Exception {
        MemorySegment other = Arena.ofAuto().allocate(40 << 20);
        int refusals = 0;
        for (int attempt = 0; attempt < 100 && refusals == 0; attempt++) {
            Arena arena = Arena.ofShared();
            MemorySegment shared = arena.allocate(other.byteSize());
            CountDownLatch running = new CountDownLatch(1);
            CompletableFuture<Void> stop = new CompletableFuture<>();
            CompletableFuture<Void> worker = CompletableFuture.runAsync(
                    () -> {
                        while (!stop.isDone()) {
                            running.countDown();
                            kernels.encode(FIELD, isOutput ? other : shared, isOutput ? shared : other, 0, 0);
                        }
                    },
                    task -> new Thread(task).start());
            running.await();
            Thread.sleep(1);
            if (closes(arena)) {
                assertInstanceOf(
                        IllegalStateException.class,
                        assertThrows(ExecutionException.class, worker::get).getCause());
            } else {
                refusals++;
                stop.complete(null);
                worker.get();
                assertTrue(closes(arena));
            }
        }
        assertEquals(1, refusals);
    }

    private static boolean closes(Arena arena) {
        try {
            arena.close();
            return true;
        } catch (IllegalStateException _) {
            return false;
        }
    }

    @Test
    void refusesWhatLiesOutOfBounds() {
        MemorySegment small = out.asSlice(1);
        List.<Executable>of(
                        () -> kernels.encode(FIELD, in, small, 0, 0),
                        () -> kernels.decodeBatch(FIELD, 0, in, small, new long[] {0, BYTES}),
                        () -> kernels.signGrams(FIELD, in, 4, 2, out),
                        () -> kernels.join(FIELD, in, out, join(241, 10, 0)),
                        () -> kernels.join(FIELD, in, out, join(-1, 10, 0)),
                        () -> kernels.join(FIELD, in, out.asSlice(0, 9), join(0, 10, 0)))
                .forEach(call -> assertThrows(IndexOutOfBoundsException.class, call));
    }

    @Test
    void refusesWhatWouldBecomeAWildAddress() {
        List.<Executable>of(
                        () -> kernels.encode(FIELD, in, out.asReadOnly(), 0, 0),
                        () -> kernels.encode(FIELD, in, out, -1, 0),
                        () -> kernels.encode(FIELD, in, out, 255, 0),
                        () -> kernels.decode(FIELD, in, out, 0, 256),
                        () -> kernels.decode(WIDE, in.asSlice(1), out, 0, 0),
                        () -> kernels.encodeBatch(FIELD, -1, in, out, new long[] {0, BYTES}),
                        () -> kernels.encodeBatch(FIELD, 0, in, out, new long[] {-1, BYTES}),
                        () -> kernels.encodeBatch(FIELD, 0, in, out, new long[] {0, BYTES + 1}),
                        () -> kernels.encodeBatch(FIELD, 0, in, out, new long[] {0, 9, 8, BYTES}),
                        () -> kernels.encodeBatch(FIELD, 0, in, out, new long[] {0, Long.MAX_VALUE, -2, BYTES}),
                        () -> kernels.encodeBatch(WIDE, 0, in, out, new long[] {0, 9, BYTES}),
                        () -> kernels.signGrams(FIELD, in, 0, 1, out),
                        () -> kernels.signGrams(FIELD, in, 33, 1, out),
                        () -> kernels.signGrams(FIELD, in.asSlice(0, 3), 4, 1, out),
                        () -> kernels.signGrams(FIELD, in.asSlice(0, 9), 4, 9, out),
                        () -> kernels.scan(FIELD, in, -1, new Probes(1, 1, 2, 2), new int[4]),
                        () -> kernels.scan(FIELD, in, 0, new Probes(1, 256, 2, 2), new int[4]),
                        () -> kernels.scan(FIELD, in, 0, new Probes(1, 1, 2, -1), new int[4]),
                        () -> kernels.join(FIELD, in, out, join(0, 10, 256)))
                .forEach(call -> assertThrows(IllegalArgumentException.class, call));
    }
}
