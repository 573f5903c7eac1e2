package dev.algsig.store;

/** What came of {@link StoreWriter#replaceIf}. Only {@link #REPLACED} changes anything. */
public enum UpdateOutcome {
    /** The signature held, and the next commit has the new content. */
    REPLACED,
    /** The signature held, and the record has that content already. */
    UNCHANGED,
    /** The record has changed since it was read. Read it again once that change is committed, and redo the update. */
    CONFLICT,
    /** There is no record with this id. */
    MISSING
}
