package dev.algsig.proofs;

import dev.algsig.automaton.PatternLimits;

/**
 * The patterns that end at a state: their number, their bytes in all, and their {@link Accumulator}.
 *
 * @param output the number of the longest of them, counted from 1
 */
@SuppressWarnings("ArrayRecordComponent")
record Leaf(int output, int size, int bytes, byte[] accumulator) {
    /** The output of a state at which no pattern ends. */
    static final int NONE = 0;

    static Leaf decode(int output, Decoder input) {
        return new Leaf(
                output,
                input.int32(1, SecretKey.MAX_POWERS, "a leaf's size"),
                input.int32(1, PatternLimits.TOTAL_BYTES, "a leaf's length"),
                input.bytes(Accumulator.BYTES));
    }

    byte[] encode() {
        return new Encoder().int32(size).int32(bytes).bytes(accumulator).toBytes();
    }
}
