/** The finite fields that signatures are computed in. */
@NullMarked
package dev.algsig.field;

import org.jspecify.annotations.NullMarked;
