package dev.algsig.engine.set;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers the symbols that patterns use, which keeps a DFA's rows short. All other symbols share class 0, and the most
 * used come next, so that a text mostly reads the first cache line of a row.
 */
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
        int[] uses = new int[map.length];
        for (byte[] pattern : patterns) {
            for (int i = 0; i < pattern.length >> shift; i++) {
                int symbol = symbol(pattern, i);
                uses[foldAscii && symbol >= 'A' && symbol <= 'Z' ? symbol | 0x20 : symbol]++;
            }
        }
        List<Integer> used = IntStream.range(0, uses.length)
                .filter(symbol -> uses[symbol] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(symbol -> -uses[symbol]))
                .toList();
        count = Math.min(map.length, used.size() + 1);
        width = count <= 256 ? 1 : 2;
        char next = (char) (count - used.size());
        for (int symbol : used) {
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
