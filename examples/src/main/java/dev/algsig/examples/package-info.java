/** The programs that docs/examples.md quotes. */
@NullMarked
package dev.algsig.examples;

import org.jspecify.annotations.NullMarked;
