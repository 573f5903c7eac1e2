/** The Spark data source {@code algsig}. A table is a folder of shards, each an ordinary store. */
@NullMarked
package dev.algsig.spark;

import org.jspecify.annotations.NullMarked;
