/** The collectors: counts, files, and records in order with their context. */
@NullMarked
package dev.algsig.run.collect;

import org.jspecify.annotations.NullMarked;
