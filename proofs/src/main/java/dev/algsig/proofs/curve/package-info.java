/** BLS12-381 through blst. No pointer leaves this package, and every length is checked before native code reads it. */
@NullMarked
package dev.algsig.proofs.curve;

import org.jspecify.annotations.NullMarked;
