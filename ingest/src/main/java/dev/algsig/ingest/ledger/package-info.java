/** The store's record of its source files, and the recognition of those files by their content. */
@NullMarked
package dev.algsig.ingest.ledger;

import org.jspecify.annotations.NullMarked;
