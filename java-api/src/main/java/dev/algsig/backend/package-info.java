/** Where work runs: the choice of kernels and of threads. */
@NullMarked
package dev.algsig.backend;

import org.jspecify.annotations.NullMarked;
