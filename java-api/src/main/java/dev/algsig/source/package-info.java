/**
 * What a search reads. A {@link dev.algsig.source.Source} has records in blocks, columns that describe them, and an {@link
 * dev.algsig.source.Encoding} that holds their text.
 */
@NullMarked
package dev.algsig.source;

import org.jspecify.annotations.NullMarked;
