/** One shard: its files, where they lie, and how an executor copies and caches them. It knows nothing of tables. */
@NullMarked
package dev.algsig.spark.internal.shard;

import org.jspecify.annotations.NullMarked;
