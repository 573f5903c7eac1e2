/** Writing, locking and verifying files. Not public API. */
@NullMarked
package dev.algsig.io;

import org.jspecify.annotations.NullMarked;
