/** The targets of the index. Each corpus is stored as one record, so that all peers have the same matches. */
@NullMarked
package dev.algsig.bench.lookup;

import org.jspecify.annotations.NullMarked;
