/**
 * Finds the times of records in their text.
 *
 * <p>A {@code RecordClock} serves one file, in three steps. A {@code TimeFinder} knows where the file has its times: in a named field,
 * or at a place that it learns from the first lines. A {@code TimeForm} reads the parts that are written there. {@code LocalTimes} adds
 * the year and the offset if those are not written. Whatever may have gone wrong on the way is gathered in {@code Doubts}.
 */
@NullMarked
package dev.algsig.ingest.time;

import org.jspecify.annotations.NullMarked;
