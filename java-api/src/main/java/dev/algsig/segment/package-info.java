/** The files of a store, and reading a segment of any format as a source for searches. */
@NullMarked
package dev.algsig.segment;

import org.jspecify.annotations.NullMarked;
