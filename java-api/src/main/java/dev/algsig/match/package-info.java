/** Queries, their results, and search outside a store. */
@NullMarked
package dev.algsig.match;

import org.jspecify.annotations.NullMarked;
