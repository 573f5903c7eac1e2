package dev.algsig.bench.patterns;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * The product's QuickSearch, with its blocks and its four stretches side by side, on another shift table. The JIT
 * inlines the table's call as long as a process uses no more than two kinds.
 */
record TableQuickSearch(String pattern, IntUnaryOperator lastPosition) {
    private static final int FIRST_BLOCK = 1 << 10;
    private static final int LAST_BLOCK = 1 << 17;

    /** Passes on the occurrences, in no order, and returns the number of attempts. */
    long search(String text, IntConsumer sink) {
        int lastStart = text.length() - pattern.length();
        long attempts = 1;
        for (int at = 0, block = FIRST_BLOCK; at < lastStart; at += block, block = Math.min(LAST_BLOCK, 2 * block)) {
            attempts += skip(text, at, Math.min(block, lastStart - at), sink);
        }
        if (text.endsWith(pattern)) {
            sink.accept(lastStart);
        }
        return attempts;
    }

    private int skip(String text, int at, int positions, IntConsumer sink) {
        int quarter = positions / 4 > 4 * pattern.length() ? positions / 4 : 0;
        int a = at;
        int b = at + quarter;
        int c = at + 2 * quarter;
        int d = at + 3 * quarter;
        char last = pattern.charAt(pattern.length() - 1);
        int attempts = 0;
        for (; a < at + quarter && b < at + 2 * quarter && c < at + 3 * quarter && d < at + positions; attempts += 4) {
            a = attempt(text, a, last, sink);
            b = attempt(text, b, last, sink);
            c = attempt(text, c, last, sink);
            d = attempt(text, d, last, sink);
        }
        return attempts
                + finish(text, a, at + quarter, last, sink)
                + finish(text, b, at + 2 * quarter, last, sink)
                + finish(text, c, at + 3 * quarter, last, sink)
                + finish(text, d, at + positions, last, sink);
    }

    private int finish(String text, int from, int to, char last, IntConsumer sink) {
        int attempts = 0;
        for (int start = from; start < to; attempts++) {
            start = attempt(text, start, last, sink);
        }
        return attempts;
    }

    private int attempt(String text, int start, char last, IntConsumer sink) {
        int end = start + pattern.length();
        if (text.charAt(end - 1) == last
                && text.charAt(start) == pattern.charAt(0)
                && text.startsWith(pattern, start)) {
            sink.accept(start);
        }
        return end + 1 - lastPosition.applyAsInt(text.charAt(end));
    }
}
