/** Unchecked field arithmetic for inner loops. Not public API. */
@NullMarked
package dev.algsig.field.table;

import org.jspecify.annotations.NullMarked;
