package dev.algsig.match;

/** What a record holds. */
public enum RecordKind {
    /** Text, or any other symbols. */
    TEXT,
    /** A biological sequence, in which case is only a marking: queries ignore it unless told otherwise. */
    SEQUENCE
}
