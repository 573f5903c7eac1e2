package dev.algsig.match.set;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Numbers the symbols that patterns use. All others share the last number, which keeps a DFA's rows short. */
final class SymbolClasses {
    /** The class of each symbol. */
    final char[] map;

    final int count;

    /** The bytes that a class takes in {@link #reversed}. */
    final int width;

    private final int shift;

    SymbolClasses(List<byte[]> patterns, int shift, boolean foldAscii) {
        this.shift = shift;
        map = new char[1 << (8 << shift)];
        BitSet used = new BitSet();
        for (byte[] pattern : patterns) {
            for (int i = 0; i < pattern.length >> shift; i++) {
                int symbol = symbol(pattern, i);
                used.set(foldAscii && symbol >= 'A' && symbol <= 'Z' ? symbol | 0x20 : symbol);
            }
        }
        count = Math.min(map.length, used.cardinality() + 1);
        width = count <= 256 ? 1 : 2;
        Arrays.fill(map, (char) (count - 1));
        char next = 0;
        for (int symbol = used.nextSetBit(0); symbol >= 0; symbol = used.nextSetBit(symbol + 1)) {
            map[symbol] = next++;
        }
        if (foldAscii) {
            System.arraycopy(map, 'a', map, 'A', 26);
        }
    }

    /** Returns the classes of a pattern's symbols from last to first, big-endian. */
    byte[] reversed(byte[] pattern) {
        int length = pattern.length >> shift;
        byte[] classes = new byte[length * width];
        for (int i = 0; i < length; i++) {
            char id = map[symbol(pattern, length - 1 - i)];
            classes[i * width] = (byte) (id >> 8);
            classes[i * width + width - 1] = (byte) id;
        }
        return classes;
    }

    private int symbol(byte[] pattern, int i) {
        return shift == 0 ? pattern[i] & 0xFF : (pattern[2 * i] & 0xFF) | ((pattern[2 * i + 1] & 0xFF) << 8);
    }
}
