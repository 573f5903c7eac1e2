package dev.algsig.store;

/** The index that a store keeps. It changes the speed of a search and the size of the store, never the matches. */
public enum IndexKind {
    /** No index: every search scans. */
    NONE,
    /**
     * The block index, and an AS-Index of one n-gram in each window, which finds patterns from 16 symbols in microseconds. DNA gets
     * only the AS-Index, from 24 symbols. Together they are up to one and a half times the size of the data.
     */
    SPARSE,
    /** Like {@link #SPARSE}, but with every n-gram: the AS-Index serves patterns from 8 symbols, or 12 in DNA, at up to five times the size. */
    DENSE,
    /**
     * Only the block index, which tells in which blocks of 32 KB a pattern may occur. It serves patterns from 4 symbols, or 24 in DNA,
     * and is a few hundredths of the size of logs.
     */
    BLOCKS
}
