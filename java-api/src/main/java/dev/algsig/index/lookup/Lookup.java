package dev.algsig.index.lookup;

import dev.algsig.engine.literal.Needle;
import dev.algsig.kernel.JoinBatch;

/**
 * A pattern, and the two of its n-grams whose buckets are to be joined. They are the same one if no second would help.
 *
 * @param between the signature of the folded symbols from the start of the left n-gram to that of the right
 */
record Lookup(int pattern, Needle needle, Gram left, Gram right, int between) {
    boolean joins() {
        return left.offset() != right.offset();
    }

    long entries() {
        return joins() ? left.entries() + right.entries() : left.entries();
    }

    long mostCandidates() {
        return Math.min(left.entries(), right.entries());
    }

    void addTo(JoinBatch joins) {
        joins.add(
                (int) left.firstEntry(),
                (int) left.entries(),
                (int) right.firstEntry(),
                (int) right.entries(),
                right.offset() - left.offset(),
                between);
    }
}
