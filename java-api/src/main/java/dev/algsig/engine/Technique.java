package dev.algsig.engine;

/** A way to scan text. The public {@code Algorithm} has a constant of the same name for each, and describes it. */
public enum Technique {
    SCAN,
    SHIFT,
    SAMPLE,
    LINEAR
}
