/** Reading indexes: from a pattern to the places where it may occur. */
@NullMarked
package dev.algsig.index.lookup;

import org.jspecify.annotations.NullMarked;
