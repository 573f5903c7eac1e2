package dev.algsig.opencl;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.match.Result;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work in the caller's own memory, in small pieces. */
class InPlaceTest {
    private static final int PIECE = 1024;
    private static final int GUARD = 256;
    private static final LogTables FIELD = LogTables.of(8, 2);

    private static final Set<Lane> LANES = ConcurrentHashMap.newKeySet();

    private static Pipeline pipeline;

    @BeforeAll
    static void open() {
        Context context = new Context(Driver.device(), new Limits(PIECE, 4, 64, 2, true), Program.source());
        pipeline = new Pipeline(context, null);
    }

    @AfterAll
    static void close() {
        if (pipeline != null) {
            pipeline.close();
        }
    }

    private static boolean isHeld(DeviceBuffer buffer) {
        try {
            return buffer.memory() != null;
        } catch (IllegalStateException _) {
            return false;
        }
    }

    private static boolean isBorrowing(Lane lane) {
        return isHeld(lane.borrowedInput) || isHeld(lane.borrowedOutput);
    }

    /** Runs a job, and returns how many of its pieces were worked on in place. No two may be so at once. */
    private static int run(Job job) {
        int[] borrowed = {0};
        pipeline.run(new Job() {
            @Override
            public boolean hasNext() {
                return job.hasNext();
            }

            @Override
            public Piece upload(Lane lane) {
                Piece piece = job.upload(lane);
                LANES.add(lane);
                assertFalse(isBorrowing(lane), "the piece before may still be running");
                return () -> {
                    Result result = piece.launch();
                    if (isBorrowing(lane)) {
                        borrowed[0]++;
                        assertEquals(
                                List.of(lane),
                                LANES.stream().filter(InPlaceTest::isBorrowing).toList());
                    }
                    return result;
                };
            }
        });
        return borrowed[0];
    }

    @ParameterizedTest
    @CsvSource({"8, 0", "16, 0", "8, 2", "8, 126", "16, 128", "8, 700"})
    void innerPiecesAreNotCopiedAndNothingAroundTheOutputIsTouched(int bits, int tail) {
        LogTables field = LogTables.of(bits, 2);
        int bytes = 8 * PIECE + tail;
        SplittableRandom random = new SplittableRandom(tail);
        // One record starts exactly where a piece does, so the symbol before it is no carry.
        long[] offsets = LongStream.concat(
                        LongStream.of(0, 3 * PIECE, bytes),
                        random.longs(9, 0, bytes).map(at -> at & -2))
                .sorted()
                .toArray();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment plain =
                    arena.allocate(bytes, 64).copyFrom(MemorySegment.ofArray(Samples.bytes(random, bytes)));
            MemorySegment expected = arena.allocate(bytes + 2 * GUARD, 64).fill((byte) 7);
            MemorySegment actual = arena.allocate(bytes + 2 * GUARD, 64).fill((byte) 7);
            MemorySegment cas = actual.asSlice(GUARD, bytes);
            ScalarKernels.INSTANCE.encodeBatch(field, Kernels.FULL, plain, expected.asSlice(GUARD, bytes), offsets);

            assertEquals(7, run(new CasJob(field, Operation.ENCODE, Kernels.FULL, plain.asReadOnly(), cas, offsets)));
            assertEquals(-1, actual.mismatch(expected));

            MemorySegment decoded = Arena.ofAuto().allocate(bytes, 64);
            assertEquals(
                    tail < Tiling.MARGIN ? 5 : 6,
                    run(new CasJob(field, Operation.DECODE, Kernels.FULL, cas, decoded, offsets)));
            assertEquals(-1, decoded.mismatch(plain));
        }
    }

    @Test
    void memoryThatCouldVanishOrIsMisalignedIsCopied(@TempDir Path folder) throws IOException {
        byte[] plain = Samples.bytes(new SplittableRandom(1), 4 * PIECE);
        MemorySegment heap = MemorySegment.ofArray(plain);
        MemorySegment expected = MemorySegment.ofArray(new byte[plain.length]);
        ScalarKernels.INSTANCE.encode(FIELD, heap, expected, 0, 0);
        try (Arena shared = Arena.ofShared();
                FileChannel file = FileChannel.open(Files.write(folder.resolve("plain"), plain))) {
            for (MemorySegment in : List.of(
                    heap,
                    shared.allocate(plain.length, 64).copyFrom(heap),
                    Arena.ofAuto().allocate(plain.length + 16, 64).asSlice(16).copyFrom(heap),
                    file.map(READ_ONLY, 0, plain.length, Arena.ofAuto()))) {
                MemorySegment out = Arena.ofAuto().allocate(plain.length, 64);
                assertEquals(0, run(CasJob.continuing(FIELD, Operation.ENCODE, in, out, 0, 0)));
                assertEquals(-1, out.mismatch(expected));
            }
        }
    }

    @Test
    void threadsThatShareAnInputTakeTurnsInIt() {
        MemorySegment in = Arena.ofAuto().allocate(40 * PIECE, 64).fill((byte) 3);
        MemorySegment expected = Arena.ofAuto().allocate(in.byteSize());
        ScalarKernels.INSTANCE.encode(FIELD, in, expected, 0, 0);
        IntStream.range(0, 8).parallel().forEach(_ -> {
            MemorySegment out = Arena.ofAuto().allocate(in.byteSize(), 64);
            assertEquals(39, run(CasJob.continuing(FIELD, Operation.ENCODE, in, out, 0, 0)));
            assertEquals(-1, out.mismatch(expected));
        });
    }

    @Test
    void readOnlyMemoryIsNotWritten() {
        MemorySegment in = Arena.ofAuto().allocate(4 * PIECE, 64).fill((byte) 1);
        MemorySegment out = Arena.ofAuto().allocate(4 * PIECE, 64);
        assertThrows(
                IllegalArgumentException.class,
                () -> run(CasJob.continuing(FIELD, Operation.ENCODE, in, out.asReadOnly(), 0, 0)));
        assertArrayEquals(new byte[4 * PIECE], out.toArray(JAVA_BYTE));
    }
}
