package dev.algsig.proofs.curve;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;

/** Small multiples of fixed points, for many sums of them. Its time depends on the factors, which must be public. */
final class WindowTable {
    private final Group group;
    private final int points;
    private final int window;
    private final MemorySegment multiples;

    /** No point may be the identity. */
    WindowTable(Group group, List<Point> bases, int window) {
        this.group = group;
        this.window = window;
        points = bases.size();
        long bytes = switch (group) {
            case G1 -> Blst.blst_p1s_mult_wbits_precompute_sizeof(window, points);
            case G2 -> Blst.blst_p2s_mult_wbits_precompute_sizeof(window, points);
        };
        multiples = Arena.ofAuto().allocate(bytes, Long.BYTES);
        try (Arena arena = Arena.ofConfined()) {
            long[] packed = Combination.packPoints(arena, group, bases);
            switch (group) {
                case G1 -> Blst.blst_p1s_mult_wbits_precompute(multiples.address(), window, packed, points);
                case G2 -> Blst.blst_p2s_mult_wbits_precompute(multiples.address(), window, packed, points);
            }
        } finally {
            Reference.reachabilityFence(multiples);
        }
    }

    /** Returns the sum of the first points, each times its factor of at most so many bits. */
    Point sum(List<BigInteger> factors, int bits) {
        int count = Objects.checkIndex(factors.size() - 1, points) + 1;
        long[] sum = group.newJacobian();
        try (Arena arena = Arena.ofConfined()) {
            long[] scalars = Combination.packFactors(arena, factors, bits);
            switch (group) {
                case G1 -> Blst.blst_p1s_mult_wbits(sum, multiples.address(), window, count, scalars, bits, 0);
                case G2 -> Blst.blst_p2s_mult_wbits(sum, multiples.address(), window, count, scalars, bits, 0);
            }
        } finally {
            Reference.reachabilityFence(multiples);
        }
        return Point.ofJacobian(group, sum);
    }
}
