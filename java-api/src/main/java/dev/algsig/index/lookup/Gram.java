package dev.algsig.index.lookup;

/** An indexed n-gram at an offset of a pattern, and the entries of its bucket. */
record Gram(int offset, int bucket, long firstEntry, long entries) {}
