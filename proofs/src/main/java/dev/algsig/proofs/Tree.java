package dev.algsig.proofs;

import dev.algsig.proofs.curve.Group;
import java.util.ArrayList;
import java.util.List;

/**
 * An accumulation tree over distinct leaves that were each hit {@code repeats} times. A leaf thus costs one pairing
 * however often it is hit. The shape follows from the walk, so a proof holds only the points of the branches.
 */
record Tree(int repeats, List<Leaf> leaves) {
    /** What to make of a tree, from the leaves up. A root or a left child lies in G1, and a right child in G2. */
    interface Fold<T> {
        T leaf(Leaf leaf, Group group);

        T branch(T left, T right, Group group);
    }

    /** Fills trees with the hits in order. A new one starts where the count changes or the powers would not suffice. */
    static List<Tree> forest(List<Walk.Hit> hits, int powers) {
        List<Tree> trees = new ArrayList<>();
        int size = 0;
        for (Walk.Hit hit : hits) {
            MalformedException.require(hit.leaf().size() <= powers, "a leaf has more patterns than the key has powers");
            if (trees.isEmpty()
                    || trees.getLast().repeats != hit.count()
                    || size + hit.leaf().size() > powers) {
                trees.add(new Tree(hit.count(), new ArrayList<>()));
                size = 0;
            }
            trees.getLast().leaves.add(hit.leaf());
            size += hit.leaf().size();
        }
        return trees;
    }

    /** Returns the number of patterns in the leaves, with repetitions. */
    int size() {
        return leaves.stream().mapToInt(Leaf::size).sum();
    }

    /** Visits the tree in post-order. */
    <T> T fold(Fold<T> fold) {
        return fold(fold, 0, leaves.size(), Group.G1);
    }

    private <T> T fold(Fold<T> fold, int from, int to, Group group) {
        if (to - from == 1) {
            return fold.leaf(leaves.get(from), group);
        }
        int middle = (from + to + 1) / 2;
        return fold.branch(fold(fold, from, middle, Group.G1), fold(fold, middle, to, Group.G2), group);
    }
}
