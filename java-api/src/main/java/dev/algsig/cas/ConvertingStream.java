package dev.algsig.cas;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/** Decodes one form and encodes another, a cache-sized block at a time. */
final class ConvertingStream extends CasStream {
    private static final int BLOCK = 64 << 10;

    private final CasStream decoder;
    private final CasStream encoder;

    ConvertingStream(LogTables field, CasStream decoder, CasStream encoder) {
        super(field);
        this.decoder = decoder;
        this.encoder = encoder;
    }

    @Override
    void transform(MemorySegment input, MemorySegment output) {
        try (Scratch scratch = Scratch.borrow(BLOCK)) {
            for (long at = 0; at < input.byteSize(); at += BLOCK) {
                MemorySegment plain = scratch.slice(0, Math.min(BLOCK, input.byteSize() - at));
                decoder.transform(input.asSlice(at, plain.byteSize()), plain);
                encoder.transform(plain, output.asSlice(at, plain.byteSize()));
            }
        }
    }
}
