package dev.algsig.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A node of a query's tree. Leaves say what a match is, and the nodes above them say which records are selected. Immutable,
 * with value equality.
 *
 * <p>A tree's leaves are numbered from left to right. A node does not know its place in the tree, so its methods take the
 * number of its first leaf.
 */
public sealed interface Clause permits Leaf, Clause.Junction, Clause.Not {
    /** Receives the leaves of a tree. Matches of a leaf under a {@link Not} are not reported. */
    interface LeafVisitor {
        void visit(Leaf leaf, boolean reported);
    }

    /** Which side a set of records may err on, where what matches is not fully known. */
    enum Bound {
        /** All of the set's records match, and others may. */
        SURELY,
        /** Any of the set's records may match, and no others do. */
        POSSIBLY
    }

    /** Tells what is known of the records in which each leaf matches. The sets are only read. */
    interface LeafSets {
        BitSet of(int leaf, Bound bound);
    }

    int leaves();

    /** Returns the number of nodes on the longest path from here to a leaf. */
    int depth();

    void forEachLeaf(boolean reported, LeafVisitor visitor);

    /** Tells whether a record is selected exactly when any leaf has a match in it. */
    boolean isDisjunction();

    /**
     * Returns the records that are surely selected, or those that possibly are. The result may be a leaf's own set.
     *
     * <p>The same logic serves larger units than records, such as blocks or templates. For example, an index tells in which blocks a
     * pattern possibly occurs, and never that it surely does in every record. So under a {@link Not} every block is possibly selected.
     *
     * @param size the number of all records
     */
    BitSet evaluate(int firstLeaf, LeafSets sets, int size, Bound bound);

    /** The records that {@code all} of the clauses select or, if that is false, any of them. */
    record Junction(boolean all, List<Clause> clauses, int leaves, int depth) implements Clause {
        /** Takes in the clauses of any junction of the same kind, so that a long chain stays shallow. */
        public static Junction of(boolean all, List<Clause> given) {
            List<Clause> flat = new ArrayList<>();
            for (Clause clause : given) {
                flat.addAll(clause instanceof Junction inner && inner.all == all ? inner.clauses : List.of(clause));
            }
            int leaves = 0;
            int depth = 0;
            for (Clause clause : flat) {
                leaves += clause.leaves();
                depth = Math.max(depth, clause.depth());
            }
            return new Junction(all, List.copyOf(flat), leaves, depth + 1);
        }

        @Override
        public void forEachLeaf(boolean reported, LeafVisitor visitor) {
            clauses.forEach(clause -> clause.forEachLeaf(reported, visitor));
        }

        @Override
        public boolean isDisjunction() {
            return !all && clauses.stream().allMatch(Clause::isDisjunction);
        }

        @Override
        public BitSet evaluate(int firstLeaf, LeafSets sets, int size, Bound bound) {
            BitSet selected = new BitSet(size);
            selected.set(0, size, all);
            int leaf = firstLeaf;
            for (Clause clause : clauses) {
                BitSet ofClause = clause.evaluate(leaf, sets, size, bound);
                if (all) {
                    selected.and(ofClause);
                } else {
                    selected.or(ofClause);
                }
                leaf += clause.leaves();
            }
            return selected;
        }

        @Override
        public String toString() {
            if (clauses.isEmpty()) {
                return all ? "everything" : "nothing";
            }
            return clauses.stream().map(Clause::toString).collect(Collectors.joining(all ? " and " : " or ", "(", ")"));
        }
    }

    /** The records that a clause does not select. */
    record Not(Clause clause) implements Clause {
        @Override
        public int leaves() {
            return clause.leaves();
        }

        @Override
        public int depth() {
            return clause.depth() + 1;
        }

        @Override
        public void forEachLeaf(boolean reported, LeafVisitor visitor) {
            clause.forEachLeaf(false, visitor);
        }

        @Override
        public boolean isDisjunction() {
            return false;
        }

        /** A record is surely selected if the clause cannot possibly select it, and the other way round. */
        @Override
        public BitSet evaluate(int firstLeaf, LeafSets sets, int size, Bound bound) {
            BitSet selected = new BitSet(size);
            selected.or(clause.evaluate(firstLeaf, sets, size, bound == Bound.SURELY ? Bound.POSSIBLY : Bound.SURELY));
            selected.flip(0, size);
            return selected;
        }

        @Override
        public String toString() {
            return "not " + clause;
        }
    }
}
