package dev.algsig.proofs;

import dev.algsig.proofs.curve.Point;
import java.io.Serial;
import java.util.Optional;

/** Bytes break a rule of their format. The public classes turn it into a rejected proof or a damaged file. */
final class MalformedException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    MalformedException(String problem) {
        super(problem);
    }

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new MalformedException(problem);
        }
    }

    static Point validPoint(Optional<Point> point) {
        return point.orElseThrow(
                () -> new MalformedException("a point is malformed, the identity, or outside its subgroup"));
    }
}
