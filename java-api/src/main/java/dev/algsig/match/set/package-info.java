/** Matching of many patterns at once in plain symbols. */
@NullMarked
package dev.algsig.match.set;

import org.jspecify.annotations.NullMarked;
