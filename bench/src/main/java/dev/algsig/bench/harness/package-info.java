/** Corpora, timing and reporting. */
@NullMarked
package dev.algsig.bench.harness;

import org.jspecify.annotations.NullMarked;
