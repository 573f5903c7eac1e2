/** The Spark application behind the target D1. It prints figures as lines of {@code NAME VALUE UNIT}. */
@NullMarked
package dev.algsig.sparkbench;

import org.jspecify.annotations.NullMarked;
