package dev.algsig.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A segment of a random kind and alignment, between bytes that must not change. */
public final class Fenced {
    private static final int FENCE = 160;
    private static final byte PAINT = 0x5A;

    private final MemorySegment whole;
    private final MemorySegment segment;
    private final int lead;

    private Fenced(SplittableRandom random, int bytes) {
        lead = FENCE + random.nextInt(64);
        int total = lead + bytes + FENCE;
        whole = random.nextInt(4) == 0
                ? MemorySegment.ofArray(new byte[total])
                : Arena.ofAuto().allocate(total, 64);
        segment = whole.fill(PAINT).asSlice(lead, bytes);
    }

    public static Fenced output(SplittableRandom random, int bytes) {
        return new Fenced(random, bytes);
    }

    public static MemorySegment input(SplittableRandom random, byte[] content) {
        return new Fenced(random, content.length)
                .segment
                .copyFrom(MemorySegment.ofArray(content))
                .asReadOnly();
    }

    public MemorySegment segment() {
        return segment;
    }

    /** Returns the content, having checked the fences. */
    public byte[] content() {
        byte[] all = whole.toArray(JAVA_BYTE);
        int end = lead + (int) segment.byteSize();
        for (int i = 1; i <= FENCE; i++) {
            assertEquals(PAINT, all[lead - i], "a byte before the output");
            assertEquals(PAINT, all[end + i - 1], "a byte after the output");
        }
        return Arrays.copyOfRange(all, lead, end);
    }
}
