package dev.algsig.proofs;

import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Powers;

/** What a server looks up to make a proof. */
interface Catalog {
    record SignedNode(Node node, Point signature) {}

    /**
     * A pattern, with the leaf of it and its suffixes.
     *
     * @param shorter the output of the longest of those suffixes, or {@link Leaf#NONE}
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Output(Leaf leaf, int shorter, byte[] pattern) {}

    Setup setup();

    int powers();

    Powers powersIn(Group group);

    SignedNode node(int state, int symbol);

    Output output(int output);
}
