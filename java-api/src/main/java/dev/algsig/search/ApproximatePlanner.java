package dev.algsig.search;

import dev.algsig.field.table.LogTables;
import dev.algsig.query.Leaf;

/** Plans the search for patterns with IUPAC codes, mismatches or edits. */
final class ApproximatePlanner {
    private ApproximatePlanner() {}

    static LeafPlanner of(Leaf leaf, LogTables field, boolean ignoreCase, LeafPlanner.TermList terms) {
        throw new IllegalArgumentException("approximate matching is not available");
    }
}
