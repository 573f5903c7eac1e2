package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.kernel.ApproximatePattern;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Marks the starts of matches with mismatches. */
final class MismatchJob extends MarkJob {
    private final MemorySegment text;
    private final int maxErrors;
    private final int[] tests;

    MismatchJob(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        super(marks, text.byteSize() - pattern.length() + 1, Limits.stepsToCompare(pattern.length()));
        this.text = text;
        maxErrors = pattern.maxErrors();
        tests = new int[pattern.length()];
        Arrays.setAll(tests, i -> (pattern.mask(i) & 0xFF) << Byte.SIZE | (pattern.value(i) & 0xFF));
    }

    @Override
    Runnable upload(Lane lane, int first, int count) {
        Tiling tiling = lane.tile(Program.BYTES, count);
        lane.input.reserve((long) tiling.bufferBytes() + tests.length);
        lane.input.upload(MARGIN, text.asSlice(first, count + tests.length - 1L));
        lane.parameters.replace(MemorySegment.ofArray(tests));
        return () -> lane.run(
                Program.BYTES,
                "mark_mismatches",
                tiling.tiles(),
                lane.input,
                lane.parameters,
                tests.length,
                maxErrors,
                lane.output);
    }
}
