package dev.algsig.nativekernels;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.testing.KernelContract;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract, and sizes beyond it at which this backend changes its method. */
@ExtendWith(NeedsLibrary.class)
class NativeKernelsTest extends KernelContract {
    private static final Kernels SCALAR = ScalarKernels.INSTANCE;

    @Override
    protected Kernels kernels() {
        return Dispatcher.of("native").kernels(Operation.SCAN, 0);
    }

    private static MemorySegment random(int bytes) {
        byte[] content = new byte[bytes];
        new SplittableRandom(bytes).nextBytes(content);
        return Arena.ofAuto().allocateFrom(JAVA_BYTE, content);
    }

    @Test
    void runsAtTheForcedLevelOrElseTheBest() throws IOException {
        KernelLibrary library = LibraryLoader.load();
        String forced = System.getProperty("algsig.native.level", System.getenv("ALGSIG_NATIVE_LEVEL"));
        Level expected = Stream.of(Level.values())
                .filter(level -> forced == null ? library.supports(level) : forced.equals(level.toString()))
                .toList()
                .getLast();
        assertEquals(expected.description(), Backend.NATIVE.detail());
    }

    @ParameterizedTest
    @CsvSource({"8, 0", "8, 13", "16, 6", "16, 7"})
    void streamsALargeOutputAtAnyAlignment(int bits, int misalignment) {
        LogTables field = LogTables.of(bits, 2);
        int bytes = (8 << 20) + 70;
        MemorySegment plain = random(bytes);
        MemorySegment expected = Arena.ofAuto().allocate(bytes);
        MemorySegment actual = Arena.ofAuto().allocate(bytes + misalignment, 64).asSlice(misalignment);
        SCALAR.encode(field, plain, expected, 254, 9);
        kernels().encode(field, plain, actual, 254, 9);
        assertEquals(-1, actual.mismatch(expected));
        kernels().decode(field, expected, actual, 254, 9);
        assertEquals(-1, actual.mismatch(plain));
    }

    @ParameterizedTest
    @CsvSource({"0", "4"})
    void encodesMoreRecordsThanOneCallTakes(int gram) {
        LogTables field = LogTables.of(8, 2);
        long[] offsets = LongStream.rangeClosed(0, 100_000).map(i -> 7 * i).toArray();
        MemorySegment plain = random(700_000);
        MemorySegment expected = Arena.ofAuto().allocate(plain.byteSize());
        MemorySegment actual = Arena.ofAuto().allocate(plain.byteSize());
        SCALAR.encodeBatch(field, gram, plain, expected, offsets);
        kernels().encodeBatch(field, gram, plain, actual, offsets);
        assertEquals(-1, actual.mismatch(expected));
        kernels().decodeBatch(field, gram, expected, actual, offsets);
        assertEquals(-1, actual.mismatch(plain));
    }

    @Test
    void joinsMoreEntriesThanOneCallTakes() {
        int entries = 100_000;
        MemorySegment positions = Arena.ofAuto().allocate(4L * entries);
        MemorySegment symbols = Arena.ofAuto().allocate(entries);
        for (int i = 0; i < entries; i++) {
            positions.setAtIndex(Memory.I32, i, 3 * i);
        }
        JoinBatch expected = new JoinBatch();
        JoinBatch actual = new JoinBatch();
        for (int size : new int[] {5, 30_000, 0, 30_000, 30_000, 90_000, 17}) {
            expected.add(0, size, 2, size, 9, 0);
            actual.add(0, size, 2, size, 9, 0);
        }
        SCALAR.join(LogTables.of(8, 2), positions, symbols, expected);
        kernels().join(LogTables.of(8, 2), positions, symbols, actual);
        assertTrue(Arrays.stream(expected.counts()).sum() > entries);
        assertArrayEquals(expected.counts(), actual.counts());
        assertArrayEquals(expected.survivors(), actual.survivors());
    }

    /** The first 256 MiB of heap text are copied, and the rest is read in place, a MiB at a time. */
    @Test
    void findsInHeapTextBothCopiedAndInPlace() {
        byte[] text = new byte[(16 << 20) + 7];
        int[] expected = {0, (1 << 20) - 1, 2 << 20, (3 << 20) - 3, text.length - 4};
        for (int start : expected) {
            Arrays.fill(text, start + 1, start + 4, (byte) 'x');
        }
        MemorySegment slice = MemorySegment.ofArray(text).asSlice(1).asReadOnly();
        PlainPattern pattern = new PlainPattern(new byte[] {'x', 'x', 'x'}, new byte[3]);
        for (int round = 0; round < 24; round++) {
            int[] starts = new int[round % 2 == 0 ? 8 : 3];
            int found = kernels().find(slice, pattern, starts);
            assertArrayEquals(
                    Arrays.copyOf(expected, Math.min(expected.length, starts.length)), Arrays.copyOf(starts, found));
        }
    }
}
