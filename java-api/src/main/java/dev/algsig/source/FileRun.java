package dev.algsig.source;

/** Consecutive records of one file: those with ordinals in {@code [first, end)}. The next run may be of the same file. */
public record FileRun(int first, int end, String file) {}
