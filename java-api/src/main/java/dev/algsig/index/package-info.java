/**
 * The AS-Index of one segment: a hash directory over the signatures of its case-folded n-grams. Not public API. The
 * layout and the hash functions are part of the store's format, and {@code docs/format.md} states them.
 */
@NullMarked
package dev.algsig.index;

import org.jspecify.annotations.NullMarked;
