package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The successive powers of α, or of its inverse, on the device: one period, and enough more to load a span. */
final class PowerTable implements AutoCloseable {
    private final StagedBuffer buffer;
    private final boolean inverse;
    private @Nullable LogTables held;

    PowerTable(StagedBuffer buffer, boolean inverse) {
        this.buffer = buffer;
        this.inverse = inverse;
    }

    /** Returns the exponent of signature·α^phase, or -1 if that is zero. */
    static int exponent(LogTables field, int signature, long phase) {
        return signature == 0 ? -1 : field.phase(field.log(signature) + phase);
    }

    DeviceBuffer of(LogTables field) {
        if (!field.equals(held)) {
            held = null;
            int symbols = field.order() + Tiling.MARGIN;
            MemorySegment table = MemorySegment.ofArray(new byte[symbols << field.shift()]);
            for (int i = 0; i < symbols; i++) {
                int phase = field.phase(i);
                Memory.setSymbol(table, field.shift(), i, inverse ? field.unscale(1, phase) : field.scale(1, phase));
            }
            buffer.replace(table);
            held = field;
        }
        return buffer;
    }

    @Override
    public void close() {
        buffer.close();
    }
}
