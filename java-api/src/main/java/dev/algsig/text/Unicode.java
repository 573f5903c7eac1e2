package dev.algsig.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Turns strings into symbols. */
public final class Unicode {
    private Unicode() {}

    /** Returns UTF-8 or UTF-16LE, after the {@link #check}. */
    public static byte[] symbols(String text, int bits, String what) {
        check(text, what);
        return text.getBytes(charset(bits));
    }

    /** Refuses a lone surrogate, which {@link String#getBytes} would quietly replace. */
    public static void check(String text, String what) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
                    throw new IllegalArgumentException(
                            what + " has a lone surrogate at index " + i + ", which is not text");
                }
                i++;
            }
        }
    }

    public static Charset charset(int bits) {
        return bits == 8 ? UTF_8 : UTF_16LE;
    }

    /** Returns the symbol at an index. {@code shift} is 0 for 8-bit symbols and 1 for 16-bit ones. */
    public static int symbol(byte[] symbols, int shift, int index) {
        return shift == 0 ? symbols[index] & 0xFF : (symbols[2 * index] & 0xFF) | (symbols[2 * index + 1] & 0xFF) << 8;
    }
}
