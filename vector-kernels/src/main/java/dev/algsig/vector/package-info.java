/**
 * Kernels on the Vector API. Not public API.
 *
 * <p>No vector crosses a method boundary here: one that does is boxed whenever C2 declines to inline the call.
 */
@NullMarked
package dev.algsig.vector;

import org.jspecify.annotations.NullMarked;
