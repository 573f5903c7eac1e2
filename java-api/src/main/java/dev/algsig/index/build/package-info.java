/** Building and checking indexes, in parallel and in bounded memory. */
@NullMarked
package dev.algsig.index.build;

import org.jspecify.annotations.NullMarked;
