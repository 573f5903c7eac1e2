package dev.algsig.opencl;

import dev.algsig.kernel.ApproximatePattern;
import java.lang.foreign.MemorySegment;

/** Marks the ends of matches with edits. Each work-item takes a stretch of the text. */
final class EditJob extends MarkJob {
    private static final int MIN_STRETCH = 128;

    private final MemorySegment text;
    private final ApproximatePattern pattern;
    private final int words;

    /** For each word of the pattern and each byte, a bit for the symbols that accept it. */
    private final long[] accepted;

    EditJob(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        // An item also reads the text before its stretch, which is at most half as long.
        super(marks, text.byteSize(), Math.ceilDiv(3 * words(pattern), 2));
        this.text = text;
        this.pattern = pattern;
        words = words(pattern);
        accepted = new long[256 * words];
        for (int i = 0; i < pattern.length(); i++) {
            for (int letter = 0; letter < 256; letter++) {
                accepted[256 * (i / Long.SIZE) + letter] |= (1L - pattern.cost(i, (byte) letter)) << i;
            }
        }
    }

    /** Tells whether one item would be done in time. It may update every word of the pattern at each byte that it reads. */
    static boolean suits(ApproximatePattern pattern) {
        return (long) words(pattern) * (overlap(pattern) + stretch(pattern)) <= Limits.MAX_STEPS_OF_AN_ITEM;
    }

    private static int words(ApproximatePattern pattern) {
        return Math.ceilDiv(pattern.length(), Long.SIZE);
    }

    private static int overlap(ApproximatePattern pattern) {
        return pattern.length() + pattern.maxErrors() - 1;
    }

    /** At most a third of an item's work goes into the text before its stretch. */
    private static int stretch(ApproximatePattern pattern) {
        return Byte.SIZE * Math.ceilDiv(Math.max(MIN_STRETCH, 2 * overlap(pattern)), Byte.SIZE);
    }

    @Override
    Runnable upload(Lane lane, int first, int count) {
        int lead = Math.min(first, overlap(pattern));
        int stretch = stretch(pattern);
        int items = Math.ceilDiv(count, stretch);
        lane.input.replace(text.asSlice(first - lead, (long) lead + count));
        lane.parameters.replace(MemorySegment.ofArray(accepted));
        lane.work.reserve(2L * Long.BYTES * words * items);
        return () -> lane.run(
                Program.BYTES,
                "mark_edits",
                Math.ceilDiv(items, lane.groupItems(Program.BYTES)),
                lane.input,
                lead,
                count,
                stretch,
                lane.parameters,
                pattern.length(),
                pattern.maxErrors(),
                lane.work,
                lane.output);
    }
}
