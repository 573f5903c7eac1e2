/** Counts of common patterns, which no index can spare the work of. */
@NullMarked
package dev.algsig.bench.count;

import org.jspecify.annotations.NullMarked;
