/** Targets for pattern sets and for large alphabets. */
@NullMarked
package dev.algsig.bench.patterns;

import org.jspecify.annotations.NullMarked;
