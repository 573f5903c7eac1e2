package dev.algsig.proofs;

import dev.algsig.proofs.curve.Point;

/** A node, with the owner's signature on it and its leaf. */
record SignedNode(Node node, Point signature) {}
