/** The Spark application behind the targets D1 and D2. It prints figures as lines of {@code NAME VALUE UNIT}. */
@NullMarked
package dev.algsig.sparkbench;

import org.jspecify.annotations.NullMarked;
