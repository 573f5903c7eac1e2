/** A query as the engines see it: its patterns as a flat list of terms, and what has been compiled from them. */
@NullMarked
package dev.algsig.term;

import org.jspecify.annotations.NullMarked;
