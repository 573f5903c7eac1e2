package dev.algsig.store;

/** How a store keeps its text. It changes the size of the store and the speed of a search, never the matches. */
public enum Layout {
    /** As algebraic signatures, of the text's own size, which are searched without decoding. */
    CAS,
    /** In compressed blocks, at a fraction of the size of logs or source code. It needs the artifact {@code algsig-zstd}. */
    PACKED
}
