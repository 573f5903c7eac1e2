/** The compression of packed stores, which another module supplies. */
@NullMarked
package dev.algsig.codec;

import org.jspecify.annotations.NullMarked;
