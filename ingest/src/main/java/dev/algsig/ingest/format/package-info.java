/** The third step: a reader for each format cuts text into records, which are gathered in chunks. */
@NullMarked
package dev.algsig.ingest.format;

import org.jspecify.annotations.NullMarked;
