package dev.algsig.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The definitions, with no tables and no cleverness. They share no code with the product. */
public final class Naive {
    private Naive() {}

    public static int multiply(int bits, int a, int b) {
        long product = 0;
        for (int bit = 0; bit < bits; bit++) {
            product ^= (b >> bit & 1) * ((long) a << bit);
        }
        for (int bit = 2 * bits; bit >= bits; bit--) {
            product ^= (product >> bit & 1) * ((bits == 8 ? 0x11DL : 0x1100BL) << (bit - bits));
        }
        return (int) product;
    }

    public static int symbol(byte[] data, int bits, int index) {
        return bits == 8 ? data[index] & 0xFF : (data[2 * index] & 0xFF) | (data[2 * index + 1] & 0xFF) << 8;
    }

    /** Returns Σ r[offset+k]·β^k for k from 1 to length. */
    public static int signature(byte[] data, int bits, int beta, int offset, int length) {
        int sum = 0;
        for (int k = length; k >= 1; k--) {
            sum = multiply(bits, sum ^ symbol(data, bits, offset + k - 1), beta);
        }
        return sum;
    }

    /** Returns the offset, in symbols, of every occurrence. */
    public static List<Long> search(byte[] text, byte[] pattern, int bits) {
        List<Long> starts = new ArrayList<>();
        for (int at = 0; at + pattern.length <= text.length; at += bits / 8) {
            if (Arrays.equals(text, at, at + pattern.length, pattern, 0, pattern.length)) {
                starts.add((long) at / (bits / 8));
            }
        }
        return starts;
    }

    /** Returns a copy with the ASCII letters in lower case. */
    public static byte[] fold(byte[] data, int bits) {
        byte[] folded = data.clone();
        for (int i = 0; i < data.length / (bits / 8); i++) {
            int symbol = symbol(data, bits, i);
            if (symbol >= 'A' && symbol <= 'Z') {
                folded[i * (bits / 8)] = (byte) (symbol + 32);
            }
        }
        return folded;
    }
}
