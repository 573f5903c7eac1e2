package dev.algsig.vector;

import java.util.Arrays;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape: the CPU's own, up to 512 bits, unless {@code -Dalgsig.vector.bits} names another. */
final class Lanes {
    static final int HARDWARE_BITS = VectorShape.preferredShape().vectorBitSize();

    /** The size of a vector in bytes. */
    static final int WIDTH = bits() / 8;

    static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, VectorShape.forBitSize(8 * WIDTH));
    static final VectorSpecies<Short> SHORTS = BYTES.withLanes(short.class);
    static final VectorSpecies<Integer> INTS = BYTES.withLanes(int.class);
    static final VectorSpecies<Long> LONGS = BYTES.withLanes(long.class);

    /** A vector of zeros, then a vector of ones. Loaded at {@code WIDTH - n}, it masks out the first n bytes. */
    static final byte[] RAMP = new byte[2 * WIDTH];

    static {
        Arrays.fill(RAMP, WIDTH, 2 * WIDTH, (byte) -1);
    }

    private Lanes() {}

    /** Returns where {@link #RAMP} masks out a record's first so many bytes, in a vector at this depth of the record. */
    static int rampOffset(int bytes, int depth) {
        return WIDTH - Math.min(Math.max(bytes - depth, 0), WIDTH);
    }

    private static int bits() {
        int bits = Integer.getInteger("algsig.vector.bits", Math.clamp(Integer.highestOneBit(HARDWARE_BITS), 128, 512));
        if (bits != 128 && bits != 256 && bits != 512) {
            throw new IllegalArgumentException("algsig.vector.bits is " + bits + ", but must be 128, 256 or 512");
        }
        return bits;
    }
}
