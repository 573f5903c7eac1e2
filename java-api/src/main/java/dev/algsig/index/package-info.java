/** What building an index and reading it must agree on: hashing, sampling and layout. */
@NullMarked
package dev.algsig.index;

import org.jspecify.annotations.NullMarked;
