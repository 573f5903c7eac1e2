package dev.algsig.plan;

/** The ways to find literals in a source, from the most selective to the one that always works. */
public enum Access {
    /** Gives their exact positions. */
    AS_INDEX("the AS-Index"),

    /** Gives the blocks in which they may occur. */
    BLOCK_INDEX("the block index"),

    SCAN("a scan");

    private final String words;

    Access(String words) {
        this.words = words;
    }

    @Override
    public String toString() {
        return words;
    }
}
