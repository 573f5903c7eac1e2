package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.testing.Samples;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Pinned memory, on a device that is treated as having memory of its own. */
class PinnedMemoryTest {
    private static final LogTables FIELD = LogTables.of(8, 2);
    private static final Limits LIMITS = new Limits(1008, 4, 16, 2, false);
    private static final int BYTES = 20_000;
    private static final MemorySegment ZEROS = MemorySegment.ofArray(new byte[BYTES]);
    private static final MemorySegment TEXT = MemorySegment.ofArray(Samples.bytes(new SplittableRandom(1), BYTES));

    private static OpenClKernels kernels;

    @BeforeAll
    static void open() {
        kernels = new OpenClKernels(Driver.device(), LIMITS, null);
    }

    @AfterAll
    static void close() {
        if (kernels != null) {
            kernels.close();
        }
    }

    @Test
    void batchesInPinnedMemoryEncodeAndDecodeAsOthersDo() {
        long[] offsets = {0, 2, 2, 1500, 12_000, BYTES};
        MemorySegment expected = MemorySegment.ofArray(new byte[BYTES]);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment plain = kernels.allocate(BYTES, arena);
            MemorySegment cas = kernels.allocate(BYTES + 3, arena).asSlice(3);
            assertEquals(-1, plain.mismatch(ZEROS));
            plain.copyFrom(TEXT);
            for (LogTables field : new LogTables[] {FIELD, LogTables.of(16, 2)}) {
                for (int gram : new int[] {Kernels.FULL, 3, 2000}) {
                    ScalarKernels.INSTANCE.encodeBatch(field, gram, TEXT, expected, offsets);
                    kernels.encodeBatch(field, gram, plain, cas, offsets);
                    assertEquals(-1, cas.mismatch(expected), "gram " + gram);
                    kernels.decodeBatch(field, gram, cas, plain.fill((byte) 0), offsets);
                    assertEquals(-1, plain.mismatch(TEXT), "gram " + gram);
                }
            }
        }
    }

    @Test
    void pinnedMemoryBypassesTheLanesAndEndsWithItsArena() {
        Context context = new Context(Driver.device(), LIMITS, Program.source());
        MemorySegment plain;
        try (Pipeline pipeline = new Pipeline(context, null)) {
            try (Arena arena = Arena.ofConfined()) {
                plain = context.pinned().allocate(context, 500, arena).fill((byte) 7);
                MemorySegment cas = context.pinned().allocate(context, 500, arena);
                Lane lane = pipeline.onLane(used -> used);
                lane.input.reserve(4096);
                lane.output.reserve(4096);
                MemorySegment input = lane.input.host(0, 4096).fill((byte) 0);
                MemorySegment output = lane.output.host(0, 4096).fill((byte) 0);

                Traffic before = context.traffic();
                pipeline.run(CasJob.continuing(FIELD, Operation.ENCODE, plain, cas, 0, 0));
                assertTrue(context.traffic().since(before).bytes() >= 1000);
                assertEquals(0, cas.mismatch(ZEROS));
                assertEquals(4096, input.mismatch(ZEROS));
                assertEquals(4096, output.mismatch(ZEROS));
            }
            assertFalse(context.pinned().contains(plain));
        }
    }

    @Test
    @SuppressWarnings("MustBeClosedChecker") // Closing it is the test.
    void anArenaClosedDuringACallGivesAnException() throws Exception {
        for (int round = 0; round < 6; round++) {
            Arena arena = Arena.ofShared();
            MemorySegment in = kernels.allocate(BYTES, arena);
            MemorySegment out = kernels.allocate(BYTES, arena);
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
            assertEquals(
                    IllegalStateException.class,
                    assertThrows(ExecutionException.class, calls::get)
                            .getCause()
                            .getClass());
            assertThrows(IllegalStateException.class, () -> kernels.allocate(BYTES, arena));
        }
    }
}
