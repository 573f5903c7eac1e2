package dev.algsig.cas;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import java.lang.foreign.MemorySegment;

/** A full CAS in pieces. All that one piece needs of those before it is their length and their last CAS symbol. */
final class FullStream extends CasStream {
    private final Dispatcher dispatcher;
    private final Operation direction;
    private int phase;
    private int carry;

    FullStream(LogTables field, Dispatcher dispatcher, Operation direction) {
        super(field);
        this.dispatcher = dispatcher;
        this.direction = direction;
    }

    @Override
    void transform(MemorySegment input, MemorySegment output) {
        Kernels kernels = dispatcher.kernels(direction, input.byteSize());
        if (direction == Operation.ENCODE) {
            kernels.encode(field, input, output, phase, carry);
        } else {
            kernels.decode(field, input, output, phase, carry);
        }
        long symbols = input.byteSize() >> field.shift();
        carry = Memory.symbol(direction == Operation.ENCODE ? output : input, field.shift(), symbols - 1);
        phase = field.phase(phase + symbols);
    }
}
