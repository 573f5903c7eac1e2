package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.DeviceSegment.Range;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.kernel.SegmentKernels.Patterns;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A launch covers less text as each position may cost more, so that a display's watchdog does not end it. */
class LaunchBoundTest {
    /** A launch may take 2^20 steps. */
    private static final Limits SMALL = new Limits(4096, 4, 16, 2, false);

    private static final int TEXT_BYTES = 1 << 20;

    private static OpenClKernels open() {
        return new OpenClKernels(Driver.device(), SMALL, new Budget(4 << 20, 4 << 20, false), null);
    }

    @Test
    void aResidentScanTakesLaunchesInProportionToItsWorstCase() throws IOException {
        MemorySegment file = Arena.ofAuto().allocate(TEXT_BYTES + 1000L, DeviceBuffer.PAGE);
        try (OpenClKernels kernels = open();
                DeviceSegment zeros = new DeviceSegment(
                        LogTables.of(8, 2), file, (_, _) -> {}, new Range(64, TEXT_BYTES), Range.NONE)) {
            assertEquals(2, launchesToScan(kernels, zeros, 1, 16));
            assertEquals(34, launchesToScan(kernels, zeros, 1, 512));
            assertEquals(66, launchesToScan(kernels, zeros, 16, 64));
        }
    }

    private static long launchesToScan(OpenClKernels kernels, DeviceSegment segment, int copies, int bytes)
            throws IOException {
        byte[] absent = new byte[bytes];
        Arrays.fill(absent, (byte) 1);
        List<Long> found = new ArrayList<>();
        Traffic before = kernels.traffic();
        Patterns patterns = new Patterns(Collections.nCopies(copies, absent), false, 1, () -> {});
        assertTrue(kernels.segmentKernels().scan(segment, patterns, 0, TEXT_BYTES, (at, _) -> found.add(at)));
        assertEquals(List.of(), found);
        return kernels.traffic().since(before).launches();
    }

    @Test
    void aLongApproximatePatternGetsShortPiecesOrTheCpu() {
        byte[] bytes = new byte[20_000];
        new SplittableRandom(26).nextBytes(bytes);
        MemorySegment text = MemorySegment.ofArray(bytes);
        byte[] masks = new byte[256];
        byte[] values = new byte[256];
        for (int letter = 0; letter < 256; letter++) {
            masks[letter] = -1;
            values[letter] = (byte) letter;
        }
        ApproximatePattern pattern = new ApproximatePattern(Arrays.copyOfRange(bytes, 7001, 17_001), masks, values, 2);
        MemorySegment expected = MemorySegment.ofArray(new byte[(int) ApproximatePattern.markBytes(bytes.length)]);
        MemorySegment marks = MemorySegment.ofArray(new byte[(int) ApproximatePattern.markBytes(bytes.length)]);
        try (OpenClKernels kernels = open()) {
            assertTrue(ScalarKernels.INSTANCE.markMismatches(text, pattern, expected));
            assertTrue(kernels.markMismatches(text, pattern, marks));
            assertEquals(-1, expected.mismatch(marks));
            // 10,001 positions of 625 steps each, which three pieces would hold.
            assertEquals(6, kernels.traffic().launches());

            assertTrue(kernels.markEdits(text, pattern, marks));
            assertEquals(6, kernels.traffic().launches());
        }
    }
}
