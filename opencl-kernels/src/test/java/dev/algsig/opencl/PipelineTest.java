package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceException;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.Probes;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.testing.Samples;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that is large enough for transfers to run beside the host, and calls that end early. */
class PipelineTest {
    private static final Kernels SCALAR = ScalarKernels.INSTANCE;
    private static final LogTables FIELD = LogTables.of(8, 2);
    private static final int BYTES = 9_000_002;

    private final SplittableRandom random = new SplittableRandom(1);
    private final MemorySegment plain = MemorySegment.ofArray(Samples.bytes(random, BYTES));
    private final MemorySegment expected = MemorySegment.ofArray(new byte[BYTES]);
    private final MemorySegment actual = MemorySegment.ofArray(new byte[BYTES]);

    /** Either the device's own limits, or those of a discrete GPU. */
    private static OpenClKernels open(boolean asGpu) {
        Device device = Driver.device();
        return new OpenClKernels(device, asGpu ? new Limits(1 << 20, 256, 16, 4, false) : Limits.of(device), null);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneGenomeAndAMillionShortRecordsCrossPieces(boolean asGpu) {
        long[] one = {0, BYTES};
        long[] many = LongStream.concat(
                        LongStream.of(one), random.longs(1_000_000, 0, BYTES).map(at -> at & -2))
                .sorted()
                .toArray();
        try (OpenClKernels kernels = open(asGpu)) {
            LogTables field = asGpu ? LogTables.of(16, 2) : FIELD;
            for (long[] offsets : List.of(one, many)) {
                for (int gram : new int[] {Kernels.FULL, 3, Kernels.MAX_PARTIAL_GRAM}) {
                    SCALAR.encodeBatch(field, gram, plain, expected, offsets);
                    kernels.encodeBatch(field, gram, plain, actual, offsets);
                    assertEquals(-1, actual.mismatch(expected), "encode, gram " + gram);
                    kernels.decodeBatch(field, gram, expected, actual, offsets);
                    assertEquals(-1, actual.mismatch(plain), "decode, gram " + gram);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aScanDropsNothingWhenEveryPositionPassesOrItsProbesArePiecesApart(boolean asGpu) {
        try (OpenClKernels kernels = open(asGpu)) {
            int[] found = new int[BYTES];
            assertEquals(BYTES - 8, kernels.scan(FIELD, expected, 0, new Probes(4, 0, 8, 0), found));
            assertTrue(IntStream.range(0, BYTES - 8).allMatch(p -> found[p] == p));

            Probes distant = new Probes(4_200_001, 5, 8_500_000, 9);
            int[] reference = new int[100];
            int count = SCALAR.scan(FIELD, plain, 3, distant, reference);
            assertTrue(count > 0);
            assertArrayEquals(
                    Arrays.copyOf(reference, count),
                    Arrays.copyOf(found, kernels.scan(FIELD, plain, 3, distant, found)));
        }
    }

    @Test
    @SuppressWarnings("MustBeClosedChecker") // Closing it is the test.
    void anArenaClosedDuringACallGivesAnExceptionAndHarmsNoLaterCall() throws Exception {
        SCALAR.encode(FIELD, plain, expected, 0, 0);
        try (OpenClKernels kernels = open(false)) {
            for (int round = 0; round < 8; round++) {
                Arena arena = Arena.ofShared();
                MemorySegment doomed = arena.allocate(BYTES);
                MemorySegment in = round % 2 == 0 ? doomed : plain;
                MemorySegment out = round % 2 == 0 ? actual : doomed;
                CountDownLatch started = new CountDownLatch(1);
                FutureTask<Void> calls = new FutureTask<>(() -> {
                    while (true) {
                        started.countDown();
                        kernels.encode(FIELD, in, out, 0, 0);
                    }
                });
                Thread.ofPlatform().daemon().start(calls);
                started.await();
                Thread.sleep(round);
                arena.close();
                Throwable failure =
                        assertThrows(ExecutionException.class, calls::get).getCause();
                assertEquals(IllegalStateException.class, failure.getClass());

                kernels.encode(FIELD, plain, actual, 0, 0);
                assertEquals(-1, actual.mismatch(expected));
            }
        }
    }

    /** Runs a job of one piece, which does something with its lane, and returns that lane. */
    private static Lane visit(Pipeline pipeline, Consumer<Lane> action) {
        List<Lane> visited = new ArrayList<>();
        pipeline.run(new Job() {
            @Override
            public boolean hasNext() {
                return visited.isEmpty();
            }

            @Override
            public Piece upload(Lane lane) {
                visited.add(lane);
                return () -> {
                    action.accept(lane);
                    return () -> {};
                };
            }
        });
        return visited.getFirst();
    }

    @Test
    void aLaneIsKeptUntilTheDeviceRefusesACommandOnIt() {
        Device device = Driver.device();
        try (Pipeline pipeline = new Pipeline(new Context(device, Limits.of(device), Program.source()), null)) {
            Lane used = visit(pipeline, lane -> lane.input.replace(plain.asSlice(0, 100)));
            assertSame(used, visit(pipeline, _ -> {}));

            Consumer<Lane> writePastTheEnd =
                    lane -> lane.queue.write(lane.input.host(0, 100), lane.input.memory(), 1 << 20);
            assertEquals(
                    "the opencl backend failed on " + device
                            + ": OpenCL could not write to the device: CL_INVALID_VALUE",
                    assertThrows(DeviceException.class, () -> visit(pipeline, writePastTheEnd))
                            .getMessage());
            assertThrows(IllegalStateException.class, used.input::memory, "the lane's memory is released");
            assertNotSame(used, visit(pipeline, _ -> {}));

            SCALAR.encode(FIELD, plain, expected, 0, 0);
            pipeline.run(CasJob.continuing(FIELD, Operation.ENCODE, plain, actual, 0, 0));
            assertEquals(-1, actual.mismatch(expected));
        }
    }

    /** JOCL keeps idle threads for a while, so only a new JVM shows whether it starts one. */
    static final class NewThreads {
        private NewThreads() {}

        public static void main(String[] arguments) {
            try (OpenClKernels kernels = open(true)) {
                MemorySegment in = MemorySegment.ofArray(new byte[3 << 20]);
                int before = Thread.activeCount();
                kernels.encode(FIELD, in, MemorySegment.ofArray(new byte[3 << 20]), 0, 0);
                System.out.print(Thread.activeCount() - before);
            }
        }
    }

    @Test
    void largeTransfersLeaveNoThreadWaiting(@TempDir Path folder) throws Exception {
        Driver.require();
        assertEquals("0", Child.run(folder, NewThreads.class, Map.of()));
    }

    @Test
    void aClosedDeviceRefusesWork() {
        OpenClKernels kernels = open(false);
        kernels.encode(FIELD, plain, actual, 0, 0);
        kernels.close();
        kernels.close();
        assertThrows(IllegalStateException.class, () -> kernels.encode(FIELD, plain, actual, 0, 0));
    }
}
