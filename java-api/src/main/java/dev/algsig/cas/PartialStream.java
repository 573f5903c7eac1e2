package dev.algsig.cas;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.kernel.Scratch;
import java.lang.foreign.MemorySegment;

/**
 * A partial CAS in pieces. A symbol of it depends on only n plain ones, so each piece is treated as a record of its own
 * that begins with the last n - 1 plain symbols before it.
 */
final class PartialStream extends CasStream {
    private static final int BLOCK = Scratch.POOLED_BYTES / 2;

    private final Dispatcher dispatcher;
    private final Operation direction;
    private final int gram;
    private final MemorySegment history;
    private long historyBytes;

    PartialStream(LogTables field, Dispatcher dispatcher, Operation direction, int gram) {
        super(field);
        this.dispatcher = dispatcher;
        this.direction = direction;
        this.gram = gram;
        history = MemorySegment.ofArray(new byte[(gram - 1) << field.shift()]);
    }

    @Override
    void transform(MemorySegment input, MemorySegment output) {
        if (historyBytes == 0 && Memory.isOffHeap(input) && Memory.isOffHeap(output)) {
            run(input, output);
            return;
        }
        long step = BLOCK - history.byteSize();
        try (Scratch scratch = Scratch.borrow(2 * BLOCK)) {
            for (long at = 0; at < input.byteSize(); at += step) {
                long bytes = Math.min(step, input.byteSize() - at);
                long lead = historyBytes;
                MemorySegment in = scratch.slice(0, lead + bytes);
                MemorySegment out = scratch.slice(BLOCK, lead + bytes);
                if (direction == Operation.ENCODE) {
                    MemorySegment.copy(history, 0, in, 0, lead);
                } else {
                    ScalarKernels.INSTANCE.encode(field, history.asSlice(0, lead), in.asSlice(0, lead), 0, 0);
                }
                MemorySegment.copy(input, at, in, lead, bytes);
                run(in, out);
                MemorySegment.copy(out, lead, output, at, bytes);
            }
        }
    }

    private void run(MemorySegment input, MemorySegment output) {
        long bytes = input.byteSize();
        Kernels kernels = dispatcher.kernels(direction, bytes);
        if (direction == Operation.ENCODE) {
            kernels.encodeBatch(field, gram, input, output, new long[] {0, bytes});
        } else {
            kernels.decodeBatch(field, gram, input, output, new long[] {0, bytes});
        }
        historyBytes = Math.min(history.byteSize(), bytes);
        MemorySegment plain = direction == Operation.ENCODE ? input : output;
        MemorySegment.copy(plain, bytes - historyBytes, history, 0, historyBytes);
    }
}
