package dev.algsig.proofs.curve;

import com.sun.jna.Pointer;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;

/** A product of pairings. They share one final exponentiation. Not thread-safe. */
public final class PairingProduct {
    private static final int FP12_LONGS = 72;

    /** blst runs so many Miller loops together, with their squarings shared. */
    private static final int LOOPS = 8;

    private record Pair(Point g1, Point g2) {}

    private final List<Pair> pairs = new ArrayList<>();

    /** Tells whether e(a, b) = e(c, d). */
    public static boolean areEqual(Point a, Point b, Point c, Point d) {
        return new PairingProduct().add(a, b).add(c.negate(), d).isOne(new Workers(1));
    }

    public PairingProduct add(Point g1, Point g2) {
        // The identity pairs to one, but blst's shared loop does not know that.
        if (!g1.isIdentity() && !g2.isIdentity()) {
            pairs.add(new Pair(g1, g2));
        }
        return this;
    }

    public boolean isOne(Workers workers) {
        BlstLibrary.load();
        long[] product = readFp12(Blst.blst_fp12_one());
        for (long[] factor : workers.mapSlices(pairs, LOOPS, PairingProduct::millerLoops)) {
            long[] before = product;
            product = new long[FP12_LONGS];
            Blst.blst_fp12_mul(product, before, factor);
        }
        long[] value = new long[FP12_LONGS];
        Blst.blst_final_exp(value, product);
        return Blst.blst_fp12_is_one(value) != 0;
    }

    private static long[] millerLoops(List<Pair> pairs) {
        try (Arena arena = Arena.ofConfined()) {
            long context =
                    arena.allocate(Blst.blst_pairing_sizeof(), Long.BYTES).address();
            Blst.blst_pairing_init(context, 0, 0, 0);
            for (Pair pair : pairs) {
                Blst.blst_pairing_raw_aggregate(
                        context, pair.g2().affineIn(Group.G2), pair.g1().affineIn(Group.G1));
            }
            return readFp12(Blst.blst_pairing_as_fp12(context));
        }
    }

    private static long[] readFp12(long address) {
        return new Pointer(address).getLongArray(0, FP12_LONGS);
    }
}
