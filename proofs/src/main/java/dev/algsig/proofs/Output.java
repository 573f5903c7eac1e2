package dev.algsig.proofs;

/**
 * A pattern, with the leaf of it and its suffixes.
 *
 * @param shorter the output of the longest of those suffixes, or {@link Leaf#NONE}
 */
@SuppressWarnings("ArrayRecordComponent")
record Output(Leaf leaf, int shorter, byte[] pattern) {}
