package dev.algsig.store;

/** The index that a store keeps. It changes the speed of a search and the size of the store, never the matches. */
public enum IndexKind {
    /** No index: every search scans. */
    NONE,
    /** One n-gram of each window: about the size of the data. It serves patterns from 16 symbols, or 24 in DNA. */
    SPARSE,
    /** Every n-gram: over five times the size of 8-bit data. It serves patterns from 8 symbols, or 12 in DNA. */
    DENSE
}
