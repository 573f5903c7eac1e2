/** Searches files as they are read, a chunk at a time, and the stores that lie among them. */
@NullMarked
package dev.algsig.ingest.search;

import org.jspecify.annotations.NullMarked;
