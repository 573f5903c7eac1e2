/** Parallel work with ordered results. Not public API. */
@NullMarked
package dev.algsig.parallel;

import org.jspecify.annotations.NullMarked;
