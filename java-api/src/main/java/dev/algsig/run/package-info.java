/**
 * Runs a search block by block. A {@link dev.algsig.run.Target} yields a {@link dev.algsig.run.Selection} for each window of blocks,
 * which a {@link dev.algsig.run.Selector} has narrowed, and a {@link dev.algsig.run.Collector} makes the answer of them.
 */
@NullMarked
package dev.algsig.run;

import org.jspecify.annotations.NullMarked;
