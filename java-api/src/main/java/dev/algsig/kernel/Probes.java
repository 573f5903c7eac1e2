package dev.algsig.kernel;

/**
 * Two tests that a match must pass: the signatures of the pattern's first {@code near} and first {@code far} symbols.
 */
public record Probes(int near, int nearSignature, int far, int farSignature) {
    public Probes {
        if (near < 1 || far < near) {
            throw new IllegalArgumentException("probes at " + near + " and " + far);
        }
    }
}
