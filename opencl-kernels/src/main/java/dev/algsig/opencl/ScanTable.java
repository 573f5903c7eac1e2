package dev.algsig.opencl;

import java.nio.IntBuffer;
import java.util.List;

/** The hash table in which {@code scan_segment} looks up each position of the text. It is keyed by the patterns' first bytes. */
final class ScanTable {
    private static final int KEY_BYTES = Long.BYTES;
    private static final int INTS_FOR_A_KEY = 3;

    /** The table has 2^SPARSENESS to twice as many slots for each key. A work-item that meets a key holds up its neighbours. */
    private static final int SPARSENESS = 4;

    private static final int MIN_SLOT_BITS = 10;
    private static final int MAX_SLOT_BITS = 22;

    private final long[] keys;
    private final int slotBits;

    /** Where each slot's run of keys starts, and where the last one ends. */
    private final int[] starts;

    private int keySizes;
    private int longestRun;

    ScanTable(List<byte[]> patterns) {
        keys = new long[patterns.size()];
        slotBits = Math.clamp(
                Integer.SIZE - Integer.numberOfLeadingZeros(keys.length) + SPARSENESS, MIN_SLOT_BITS, MAX_SLOT_BITS);
        starts = new int[(1 << slotBits) + 1];
        for (int i = 0; i < keys.length; i++) {
            byte[] pattern = patterns.get(i);
            int size = Math.min(pattern.length, KEY_BYTES);
            for (int j = 0; j < size; j++) {
                keys[i] |= Byte.toUnsignedLong(pattern[j]) << (Byte.SIZE * j);
            }
            keySizes |= 1 << (size - 1);
            longestRun = Math.max(longestRun, ++starts[slot(keys[i]) + 1]);
        }
        for (int slot = 1; slot < starts.length; slot++) {
            starts[slot] += starts[slot - 1];
        }
    }

    private int slot(long key) {
        return ((int) key * 0x9E3779B1 + (int) (key >>> 32) * 0x85EBCA6B) >>> (Integer.SIZE - slotBits);
    }

    int slotBits() {
        return slotBits;
    }

    /** Returns a mask with bit n - 1 set if some key has n bytes. */
    int keySizes() {
        return keySizes;
    }

    /** Returns the most keys in one slot. */
    int longestRun() {
        return longestRun;
    }

    int maxMatchesAtAPosition() {
        return Math.min(keys.length, Integer.bitCount(keySizes) * longestRun);
    }

    int[] toArray() {
        IntBuffer table =
                IntBuffer.allocate(starts.length + INTS_FOR_A_KEY * keys.length).put(starts);
        int[] next = starts.clone();
        for (int i = 0; i < keys.length; i++) {
            table.position(starts.length + INTS_FOR_A_KEY * next[slot(keys[i])]++)
                    .put((int) keys[i])
                    .put((int) (keys[i] >>> 32))
                    .put(i);
        }
        return table.array();
    }
}
