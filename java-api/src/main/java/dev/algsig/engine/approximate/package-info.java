/** The engine for patterns with IUPAC codes, mismatches or edits. Kernels or an index say where to look, and an exact check decides. */
@NullMarked
package dev.algsig.engine.approximate;

import org.jspecify.annotations.NullMarked;
