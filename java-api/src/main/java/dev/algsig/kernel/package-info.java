/** The interface that backends implement, its scalar reference, and dispatch. Not public API. */
@NullMarked
package dev.algsig.kernel;

import org.jspecify.annotations.NullMarked;
