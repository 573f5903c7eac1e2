/** Reads files as records, to add them to a store or to search them. Start at {@link dev.algsig.ingest.Input}. */
@NullMarked
package dev.algsig.ingest;

import org.jspecify.annotations.NullMarked;
