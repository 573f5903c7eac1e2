/**
 * Cumulative algebraic signatures (CAS): an encoding of the same size as its input that can be searched as it is.
 *
 * <p>It hides data from a glance, but it is not encryption, and signatures are not cryptographic.
 */
@NullMarked
package dev.algsig.cas;

import org.jspecify.annotations.NullMarked;
