/** The targets of the encoding kernels. */
@NullMarked
package dev.algsig.bench.encode;

import org.jspecify.annotations.NullMarked;
