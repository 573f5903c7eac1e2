/**
 * The one search path. For each {@link dev.algsig.search.Source}, a {@link dev.algsig.search.Plan} picks the blocks to read
 * and the engines to run. A {@link dev.algsig.search.RecordCursor} turns their spans into selected records, and the {@link
 * dev.algsig.search.Executor} hands those to a collector.
 */
@NullMarked
package dev.algsig.search;

import org.jspecify.annotations.NullMarked;
