package dev.algsig.proofs;

import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Powers;

/** What a server looks up to make a proof. */
interface Catalog {
    Setup setup();

    int powers();

    Powers powersIn(Group group);

    SignedNode node(int state, int symbol);

    Output output(int output);
}
