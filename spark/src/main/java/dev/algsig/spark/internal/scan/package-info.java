/** A read: from Spark's conditions to a query, and from that to tasks and their rows. */
@NullMarked
package dev.algsig.spark.internal.scan;

import org.jspecify.annotations.NullMarked;
