/** Finds the times of records in their text. */
@NullMarked
package dev.algsig.ingest.time;

import org.jspecify.annotations.NullMarked;
