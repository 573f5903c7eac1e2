package dev.algsig.proofs.curve;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The points x·slope + offset, for many public x. Each takes a few dozen additions, and hardly any doubling. */
public final class Line {
    /** With the sign bit of blst's signed digits, a limb fills exactly two windows. */
    private static final int LIMB_BITS = 15;

    private static final int WINDOW = 8;
    private static final int LIMBS = Scalar.BITS / LIMB_BITS;

    private final WindowTable table;

    public Line(Point slope, Point offset) {
        List<Point> bases = new ArrayList<>(List.of(offset, slope));
        while (bases.size() <= LIMBS) {
            bases.add(bases.getLast().times(BigInteger.ONE.shiftLeft(LIMB_BITS)));
        }
        table = new WindowTable(slope.group(), bases, WINDOW);
    }

    public Point at(BigInteger x) {
        List<BigInteger> factors = new ArrayList<>(List.of(BigInteger.ONE));
        for (int limb = 0; limb < LIMBS; limb++) {
            factors.add(BigInteger.valueOf(x.shiftRight(limb * LIMB_BITS).intValue() & ((1 << LIMB_BITS) - 1)));
        }
        return table.sum(factors, LIMB_BITS);
    }
}
