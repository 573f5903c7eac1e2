/** The sizes and speeds of packed stores. */
@NullMarked
package dev.algsig.bench.packed;

import org.jspecify.annotations.NullMarked;
