package dev.algsig.testing;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded test data. */
public final class Samples {
    private Samples() {}

    /** Returns symbols from an alphabet of random size: one symbol, a few, letters of both cases, or all. */
    public static byte[] text(SplittableRandom random, int bits, int symbols) {
        int[] alphabet = switch (random.nextInt(6)) {
            case 0 -> new int[] {random.nextInt(2) * 'A'};
            case 1 -> new int[] {0, 'a'};
            case 2 -> "ACGT".chars().toArray();
            case 3 -> new int[] {'a', 'A', 'z', 'Z', '@', '[', '`', '{', 0xC1, 0xE1, 0x4100, 0x141, 0x161};
            case 4 -> "  etaoinshrdlu".chars().toArray();
            default -> new int[0];
        };
        byte[] text = new byte[symbols * (bits / 8)];
        for (int i = 0; i < symbols; i++) {
            int symbol = alphabet.length == 0 ? random.nextInt() : alphabet[random.nextInt(alphabet.length)];
            for (int b = 0; b < bits / 8; b++) {
                text[i * (bits / 8) + b] = (byte) (symbol >> (8 * b));
            }
        }
        return text;
    }

    /** Returns a piece of the text, now and then with one bit changed. The text is not empty. */
    public static byte[] pattern(SplittableRandom random, byte[] text, int bits, int longest) {
        int size = bits / 8;
        int length = 1 + skewed(random, Math.min(longest, text.length / size) - 1);
        int start = random.nextInt(text.length / size - length + 1);
        byte[] pattern = Arrays.copyOfRange(text, start * size, (start + length) * size);
        if (random.nextInt(4) == 0) {
            pattern[random.nextInt(pattern.length)] ^= (byte) (1 << random.nextInt(8));
        }
        return pattern;
    }

    /** Returns a number up to the bound, with every order of magnitude equally likely. */
    public static int skewed(SplittableRandom random, int bound) {
        return (int) Math.min(bound, Math.floor(Math.pow(bound + 2, random.nextDouble())) - 1);
    }

    public static byte[] bytes(SplittableRandom random, int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
