package dev.algsig.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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

    int leaves();

    /** Returns the number of nodes on the longest path from here to a leaf. */
    int depth();

    void forEachLeaf(boolean reported, LeafVisitor visitor);

    /** Tells whether a record is selected, given which leaves have a match in it. */
    boolean selects(int firstLeaf, IntPredicate hasMatch);

    /** Tells whether a record is selected exactly when any leaf has a match in it. */
    boolean isDisjunction();

    /**
     * Returns the blocks whose records may be selected. A block may be as small as one record.
     *
     * @param ofLeaf gives a new set of the blocks in whose records a leaf may match
     * @param blocks the number of all blocks
     */
    BitSet candidates(int firstLeaf, IntFunction<BitSet> ofLeaf, int blocks);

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
        public boolean selects(int firstLeaf, IntPredicate hasMatch) {
            for (int i = 0, leaf = firstLeaf;
                    i < clauses.size();
                    leaf += clauses.get(i++).leaves()) {
                if (clauses.get(i).selects(leaf, hasMatch) != all) {
                    return !all;
                }
            }
            return all;
        }

        @Override
        public boolean isDisjunction() {
            return !all && clauses.stream().allMatch(Clause::isDisjunction);
        }

        @Override
        public BitSet candidates(int firstLeaf, IntFunction<BitSet> ofLeaf, int blocks) {
            BitSet candidates = new BitSet(blocks);
            candidates.set(0, blocks, all);
            for (int i = 0, leaf = firstLeaf;
                    i < clauses.size();
                    leaf += clauses.get(i++).leaves()) {
                BitSet ofClause = clauses.get(i).candidates(leaf, ofLeaf, blocks);
                if (all) {
                    candidates.and(ofClause);
                } else {
                    candidates.or(ofClause);
                }
            }
            return candidates;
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
        public boolean selects(int firstLeaf, IntPredicate hasMatch) {
            return !clause.selects(firstLeaf, hasMatch);
        }

        @Override
        public boolean isDisjunction() {
            return false;
        }

        /** An index tells where a pattern may be, never that every record there has it. So no block can be left out. */
        @Override
        public BitSet candidates(int firstLeaf, IntFunction<BitSet> ofLeaf, int blocks) {
            BitSet all = new BitSet(blocks);
            all.set(0, blocks);
            return all;
        }

        @Override
        public String toString() {
            return "not " + clause;
        }
    }
}
