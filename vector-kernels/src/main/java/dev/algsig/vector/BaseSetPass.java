package dev.algsig.vector;

import static dev.algsig.vector.Lanes.BYTES;
import static dev.algsig.vector.Lanes.WIDTH;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.kernel.BaseSets;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.ScalarKernels;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;

/** Turns letters into their sets of bases. The 32 letters of one case are two tables of 16. */
final class BaseSetPass {
    private static final byte[] EARLY_LETTERS = Arrays.copyOfRange(BaseSets.table(), '@', '@' + WIDTH);
    private static final byte[] LATE_LETTERS = Arrays.copyOfRange(BaseSets.table(), 'P', 'P' + WIDTH);

    private BaseSetPass() {}

    static void run(MemorySegment segment) {
        MemorySegment text = Memory.offHeap(segment);
        ByteVector early = ByteVector.fromArray(BYTES, EARLY_LETTERS, 0);
        ByteVector late = ByteVector.fromArray(BYTES, LATE_LETTERS, 0);
        int end = BYTES.loopBound((int) text.byteSize());
        for (int at = 0; at < end; at += WIDTH) {
            ByteVector letters = ByteVector.fromMemorySegment(BYTES, text, at, LITTLE_ENDIAN);
            ByteVector places = letters.and((byte) 0x0F);
            ByteVector range = letters.and((byte) 0xD0);
            ByteVector sets = ByteVector.broadcast(BYTES, (byte) BaseSets.NO_CODE)
                    .blend(places.selectFrom(early), range.eq((byte) '@'))
                    .blend(places.selectFrom(late), range.eq((byte) 'P'));
            sets.or(letters.and((byte) BaseSets.LOWER_CASE))
                    .blend(sets, sets.eq((byte) BaseSets.NO_CODE))
                    .intoMemorySegment(text, at, LITTLE_ENDIAN);
        }
        ScalarKernels.INSTANCE.toBaseSets(text.asSlice(end));
    }
}
