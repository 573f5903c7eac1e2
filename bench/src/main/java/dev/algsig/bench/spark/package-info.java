/** The Spark data source beside Parquet. */
@NullMarked
package dev.algsig.bench.spark;

import org.jspecify.annotations.NullMarked;
