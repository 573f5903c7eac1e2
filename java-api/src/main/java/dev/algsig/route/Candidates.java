package dev.algsig.route;

import dev.algsig.engine.Spans;
import dev.algsig.query.Clause;
import dev.algsig.source.Blocks;
import dev.algsig.term.Terms;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Gathers, for each leaf of a query, the blocks in which its matches may start, and combines them as the query's tree says. */
final class Candidates {
    private final Terms terms;
    private final Blocks blocks;
    private final @Nullable BitSet[] byLeaf;
    private final BitSet unrestricted = new BitSet();

    Candidates(Terms terms, Blocks blocks) {
        this.terms = terms;
        this.blocks = blocks;
        byLeaf = new BitSet[terms.root().leaves()];
    }

    /** Notes the blocks of occurrences that are known already. They are in order. */
    void add(Spans found) {
        for (int i = 0, block = -1; i < found.size(); i++) {
            block = found.position(i) < blocks.start(block + 1) ? block : blocks.at(found.position(i));
            of(terms.leaf(found.term(i))).set(block);
        }
    }

    /** Notes the blocks in which a term may start. Null stands for all of them. */
    void add(int term, @Nullable BitSet starts) {
        if (starts == null) {
            unrestricted.set(terms.leaf(term));
        } else {
            of(terms.leaf(term)).or(starts);
        }
    }

    /** Tells whether a term's leaf is known to need every block, so that asking an index about the term is pointless. */
    boolean needsAll(int term) {
        return unrestricted.get(terms.leaf(term)) || of(terms.leaf(term)).nextClearBit(0) >= blocks.size();
    }

    /** Tells whether there was a term for which no index could name blocks. */
    boolean hasUnrestricted() {
        return !unrestricted.isEmpty();
    }

    private BitSet of(int leaf) {
        BitSet known = byLeaf[leaf];
        if (known == null) {
            known = new BitSet();
            byLeaf[leaf] = known;
        }
        return known;
    }

    /**
     * Returns the blocks to read. The tree speaks of records, so it is evaluated on whole ones. But of a long record that may be
     * selected, only the pieces in which a match may start are read.
     */
    BitSet combine() {
        BitSet worthReading = new BitSet();
        for (int leaf = 0; leaf < byLeaf.length; leaf++) {
            if (unrestricted.get(leaf)) {
                of(leaf).set(0, blocks.size());
            }
            worthReading.or(of(leaf));
        }
        if (terms.selectWithoutMatch()) {
            blocks.addBeginnings(worthReading);
        }
        if (!terms.isDisjunction()) {
            Clause.LeafSets sets =
                    (leaf, bound) -> bound == Clause.Bound.POSSIBLY ? blocks.wholeRecords(of(leaf)) : new BitSet(0);
            worthReading.and(terms.root().evaluate(0, sets, blocks.size(), Clause.Bound.POSSIBLY));
        }
        return worthReading;
    }
}
