/** The last step: several threads read files into chunks, and a store or a search takes those in order. */
@NullMarked
package dev.algsig.ingest.feed;

import org.jspecify.annotations.NullMarked;
