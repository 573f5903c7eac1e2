package dev.algsig.proofs.curve;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A sum of multiples of points, by Pippenger's method. The factors are public. Not thread-safe. */
public final class Combination {
    private final Group group;
    private final List<Point> points = new ArrayList<>();
    private final List<BigInteger> factors = new ArrayList<>();

    public Combination(Group group) {
        this.group = group;
    }

    public void add(BigInteger factor, Point point) {
        factors.add(factor);
        points.add(point);
    }

    public Point sum() {
        int count = points.size();
        int bits = factors.stream().mapToInt(BigInteger::bitLength).max().orElse(0);
        long[] sum = group.newJacobian();
        if (bits == 0) {
            return Point.ofJacobian(group, sum);
        }
        if (count == 1) {
            // blst's Pippenger reads a second point whatever the count.
            return points.getFirst().times(factors.getFirst());
        }
        try (Arena arena = Arena.ofConfined()) {
            long[] bases = packPoints(arena, group, points);
            long[] scalars = packFactors(arena, factors, bits);
            switch (group) {
                case G1 ->
                    Blst.blst_p1s_mult_pippenger(
                            sum,
                            bases,
                            count,
                            scalars,
                            bits,
                            scratch(arena, Blst.blst_p1s_mult_pippenger_scratch_sizeof(count)));
                case G2 ->
                    Blst.blst_p2s_mult_pippenger(
                            sum,
                            bases,
                            count,
                            scalars,
                            bits,
                            scratch(arena, Blst.blst_p2s_mult_pippenger_scratch_sizeof(count)));
            }
        }
        return Point.ofJacobian(group, sum);
    }

    private static long scratch(Arena arena, long bytes) {
        return arena.allocate(bytes, Long.BYTES).address();
    }

    /** blst takes a list of pointers, in which a null says that the remaining items follow the last one in memory. */
    private static long[] contiguous(MemorySegment items) {
        return new long[] {items.address(), 0};
    }

    static long[] packPoints(Arena arena, Group group, List<Point> points) {
        long width = group.uncompressedBytes();
        MemorySegment packed = arena.allocate(width * points.size(), Long.BYTES);
        for (int i = 0; i < points.size(); i++) {
            MemorySegment.copy(MemorySegment.ofArray(points.get(i).affineIn(group)), 0, packed, i * width, width);
        }
        return contiguous(packed);
    }

    static long[] packFactors(Arena arena, List<BigInteger> factors, int bits) {
        int width = Math.ceilDiv(bits, Byte.SIZE);
        // blst may load, and then mask off, the bytes just past a scalar.
        MemorySegment packed = arena.allocate((long) width * factors.size() + Long.BYTES);
        for (int i = 0; i < factors.size(); i++) {
            MemorySegment.copy(Scalar.of(factors.get(i)).toBytes(), 0, packed, JAVA_BYTE, (long) i * width, width);
        }
        return contiguous(packed);
    }
}
