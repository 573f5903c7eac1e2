package dev.algsig.proofs;

import java.util.List;
import java.util.SortedMap;

/**
 * A result and its proof, as the server puts them together. {@link Verifier} reads the encoding piece by piece.
 *
 * @param walk the encoded nodes and leaves, in the order of their first use, with an aggregate after each batch
 * @param patterns the patterns found, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent")
record Proof(Setup setup, byte[] textDigest, List<byte[]> walk, List<byte[]> patterns, List<Part> parts) {
    /**
     * One tree's share.
     *
     * @param copies for the index of each of its patterns, the number of its leaves that hold that pattern
     * @param branches the compressed points, in post-order
     */
    record Part(SortedMap<Integer, Integer> copies, List<byte[]> branches) {}

    static byte[] digestOf(byte[] text) {
        return Digests.of("TEXT", text);
    }

    static void checkLimit(byte[] text) {
        if (text.length > SignedDictionary.MAX_TEXT_BYTES) {
            throw new IllegalArgumentException("the text is too long for one proof; the limit is 1 MiB");
        }
    }

    byte[] encode() {
        Encoder output = Format.PROOF.start().bytes(setup.encode()).bytes(textDigest);
        walk.forEach(output::bytes);
        output.int32(patterns.size());
        patterns.forEach(output::sized);
        for (Part part : parts) {
            part.copies().forEach((index, copies) -> output.int32(index).int32(copies));
            part.branches().forEach(output::bytes);
        }
        return output.toBytes();
    }
}
