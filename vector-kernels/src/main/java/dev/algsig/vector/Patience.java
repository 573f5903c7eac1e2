package dev.algsig.vector;

import dev.algsig.kernel.ApproximatePattern;

/**
 * The depth in a pattern at which a kernel first asks whether a stretch of text can still match. Asking costs time, and an answer
 * that varies costs a mispredicted branch. So this learns from the text a depth that is nearly always enough.
 */
final class Patience {
    static final int SYMBOLS_BETWEEN_CHECKS = 4;
    private static final int SUCCESSES_PER_STEP = 16;

    private int depth;
    private int successes;

    Patience(ApproximatePattern pattern) {
        depth = Math.min(2 * pattern.maxErrors() + 8, pattern.length());
    }

    int depth() {
        return depth;
    }

    void learn(int depthReached) {
        if (depthReached > depth) {
            depth++;
        } else if (++successes % SUCCESSES_PER_STEP == 0 && depth > 1) {
            depth--;
        }
    }
}
