package dev.algsig.bench.peer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** {@code String.indexOf} on a text with one byte for each character. */
public final class IndexOf {
    private final String text;

    /** Copies the text, and has the search compiled for patterns of a length. */
    public IndexOf(byte[] text, int length) {
        this.text = new String(text, ISO_8859_1);
        // indexOf is SIMD only where C2 has compiled its caller, and a few long calls would never get it there.
        String sample = this.text.substring(0, 2000);
        for (int i = 0; i < 200_000; i++) {
            if (search(sample, sample.substring(i % 1000, i % 1000 + Math.min(length, 500))) == 0) {
                throw new IllegalStateException("indexOf missed a substring");
            }
        }
    }

    /** Returns the sum of the matches' ends. */
    public long search(String pattern) {
        return search(text, pattern);
    }

    private static long search(String text, String pattern) {
        long ends = 0;
        for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
            ends += at + pattern.length();
        }
        return ends;
    }
}
