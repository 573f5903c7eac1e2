package dev.algsig.match.engine;

import java.io.IOException;

/** The hits of two cursors, in order. */
final class MergedHits extends HitCursor {
    private final HitCursor left;
    private final HitCursor right;
    private boolean started;
    private boolean hasLeft;
    private boolean hasRight;

    MergedHits(HitCursor left, HitCursor right) {
        this.left = left;
        this.right = right;
    }

    @Override
    public boolean next() throws IOException {
        if (!started) {
            started = true;
            hasLeft = left.next();
            hasRight = right.next();
        }
        if (hasLeft && (!hasRight || left.precedes(right.start, right.pattern))) {
            moveTo(left.start, left.end, left.pattern);
            hasLeft = left.next();
            return true;
        }
        if (hasRight) {
            moveTo(right.start, right.end, right.pattern);
            hasRight = right.next();
            return true;
        }
        return false;
    }
}
