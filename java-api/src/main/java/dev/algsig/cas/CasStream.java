package dev.algsig.cas;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;

/**
 * Encodes, decodes or converts one record piece by piece, in bounded memory. The result does not depend on where the
 * record is cut. Not thread-safe.
 */
public abstract sealed class CasStream permits FullStream, PartialStream, ConvertingStream {
    private static final int BUFFER_BYTES = 1 << 20;

    final LogTables field;

    CasStream(LogTables field) {
        this.field = field;
    }

    /** Transforms the next piece, which is whole symbols, into an output of the same size that does not overlap it. */
    public final void update(MemorySegment input, MemorySegment output) {
        Memory.checkOutput(input, output, input.byteSize());
        if (field.symbolsIn(input.byteSize()) > 0) {
            transform(input, output);
        }
    }

    /**
     * Transforms all that is left of an input stream, and returns the number of bytes. Closes neither stream.
     *
     * @throws IllegalArgumentException if the input ends in half a symbol
     */
    public final long transfer(InputStream input, OutputStream output) throws IOException {
        byte[] in = new byte[BUFFER_BYTES];
        byte[] out = new byte[BUFFER_BYTES];
        long total = 0;
        for (int count; (count = input.readNBytes(in, 0, in.length)) > 0; ) {
            total += count;
            field.symbolsIn(total);
            transform(
                    MemorySegment.ofArray(in).asSlice(0, count),
                    MemorySegment.ofArray(out).asSlice(0, count));
            output.write(out, 0, count);
        }
        return total;
    }

    /** Transforms a piece that has been checked and is not empty. */
    abstract void transform(MemorySegment input, MemorySegment output);
}
