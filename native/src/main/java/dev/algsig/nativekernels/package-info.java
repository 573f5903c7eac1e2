/** The binding of the C kernels. Not public API. */
@NullMarked
package dev.algsig.nativekernels;

import org.jspecify.annotations.NullMarked;
