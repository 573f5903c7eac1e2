package dev.algsig.engine.literal;

import dev.algsig.cas.CasCodec;
import dev.algsig.cas.CasStream;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.util.function.LongToIntFunction;

/** Gives the plain symbols of a CAS at ascending offsets, decoding no further than it is asked to. */
final class DecodingCursor implements LongToIntFunction {
    private static final int BLOCK = 32 << 10;

    private final CasStream decoder;
    private final MemorySegment cas;
    private final MemorySegment block;
    private final int shift;
    private long blockStart;
    private long blockEnd;

    DecodingCursor(CasCodec codec, MemorySegment cas) {
        decoder = codec.decoder();
        this.cas = cas;
        block = MemorySegment.ofArray(new byte[(int) Math.min(BLOCK, cas.byteSize())]);
        shift = codec.field().bits() / 16;
    }

    @Override
    public int applyAsInt(long offset) {
        while (offset << shift >= blockEnd) {
            long bytes = Math.min(BLOCK, cas.byteSize() - blockEnd);
            decoder.update(cas.asSlice(blockEnd, bytes), block.asSlice(0, bytes));
            blockStart = blockEnd;
            blockEnd += bytes;
        }
        return Memory.symbol(block, shift, offset - (blockStart >> shift));
    }
}
