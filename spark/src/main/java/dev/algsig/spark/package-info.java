/**
 * The Spark data source {@code algsig}. A table is a folder of shards, each an ordinary store.
 *
 * <p>This package is what Spark's planner and catalog talk to. The work is done under {@code internal}, which is no API:
 * {@code scan} builds on {@code table}, and that on {@code shard}.
 */
@NullMarked
package dev.algsig.spark;

import org.jspecify.annotations.NullMarked;
