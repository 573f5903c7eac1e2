/** Corpora, timing and results. */
@NullMarked
package dev.algsig.bench.harness;

import org.jspecify.annotations.NullMarked;
