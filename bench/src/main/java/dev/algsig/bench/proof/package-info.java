/** Targets P1 and P2, and the table and curves of the paper on authenticated matching. */
@NullMarked
package dev.algsig.bench.proof;

import org.jspecify.annotations.NullMarked;
