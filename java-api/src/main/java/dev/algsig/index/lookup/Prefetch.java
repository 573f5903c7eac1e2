package dev.algsig.index.lookup;

import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Brings bytes of a file into the cache together. Java has no prefetch instruction, but a loop of nothing except loads
 * keeps dozens of misses in flight, where the code that needs the bytes would meet them one or two at a time.
 */
final class Prefetch {
    private static final int MOST = 512;
    private static final int LINE = 64;

    private final MemorySegment file;
    private long[] offsets = new long[16];
    private int count;

    @SuppressWarnings("UnusedVariable") // Keeps the JIT from dropping the loads.
    private int sum;

    Prefetch(MemorySegment file) {
        this.file = file;
    }

    void add(long offset) {
        if (count == offsets.length) {
            makeRoom();
        }
        offsets[count++] = offset;
    }

    private void makeRoom() {
        if (count == MOST) {
            run();
        } else {
            offsets = Arrays.copyOf(offsets, 2 * count);
        }
    }

    /** Queues every cache line of one byte or more. They need not have been verified. */
    void add(long offset, long bytes) {
        long last = offset + bytes - 1;
        for (long at = offset; at < last; at += LINE) {
            add(at);
        }
        add(last);
    }

    void run() {
        int loaded = 0;
        for (int i = 0; i < count; i++) {
            loaded += Memory.u8(file, offsets[i]);
        }
        sum += loaded;
        count = 0;
    }
}
