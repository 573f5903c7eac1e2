package dev.algsig.cas;

/** Writes A, C, G and T as 0x00, 0x01, 0x10 and 0x11, which gives all 256 4-grams distinct signatures in GF(2^8). Thread-safe. */
public final class DnaAlphabet {
    private static final String BASES = "ACGT";
    private static final String SYMBOLS = "\u0000\u0001\u0010\u0011";

    private DnaAlphabet() {}

    /** Returns the symbols of upper-case bases, or throws {@link IllegalArgumentException} at any other byte. */
    public static byte[] toSymbols(byte[] bases) {
        return translate(bases, BASES, SYMBOLS, "A, C, G or T");
    }

    /** Inverts {@link #toSymbols}. */
    public static byte[] toBases(byte[] symbols) {
        return translate(symbols, SYMBOLS, BASES, "the symbol of a base");
    }

    private static byte[] translate(byte[] input, String from, String to, String expected) {
        byte[] output = new byte[input.length];
        for (int i = 0; i < input.length; i++) {
            int base = from.indexOf(input[i] & 0xFF);
            if (base < 0) {
                throw new IllegalArgumentException(
                        "byte 0x%02x at offset %d is not %s".formatted(input[i], i, expected));
            }
            output[i] = (byte) to.charAt(base);
        }
        return output;
    }
}
