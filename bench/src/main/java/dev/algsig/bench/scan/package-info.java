/** The targets of scanning. */
@NullMarked
package dev.algsig.bench.scan;

import org.jspecify.annotations.NullMarked;
