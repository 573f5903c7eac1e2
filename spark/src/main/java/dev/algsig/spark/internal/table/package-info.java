/** A table on its file system: its columns, its versions, and how a write adds shards and commits them. */
@NullMarked
package dev.algsig.spark.internal.table;

import org.jspecify.annotations.NullMarked;
