package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;

/** One signing of one pattern set. Its id is random, so no two share a signature. */
@SuppressWarnings("ArrayRecordComponent")
record Setup(Alphabet alphabet, byte[] id) {
    private static final int ID_BYTES = 32;

    static Setup random(Alphabet alphabet) {
        byte[] id = new byte[ID_BYTES];
        new SecureRandom().nextBytes(id);
        return new Setup(alphabet, id);
    }

    static Setup decode(Decoder input) {
        return new Setup(Alphabet.ofCode(input.int8()), input.bytes(ID_BYTES));
    }

    /** Refuses a label that could be mistaken for another once it is encoded. */
    static byte[] encodeLabel(String label) {
        if (label.isEmpty()) {
            throw new IllegalArgumentException("the label is empty; name the dictionary and its version");
        }
        if (label.indexOf('\uFFFD') >= 0 || !UTF_8.newEncoder().canEncode(label)) {
            throw new IllegalArgumentException("the label has characters that are not text; use UTF-8");
        }
        return label.getBytes(UTF_8);
    }

    byte[] encode() {
        return new Encoder().int8(alphabet.code()).bytes(id).toBytes();
    }

    /** Returns the digest that starts each signed message. */
    byte[] context(PublicKey key, byte[] label) {
        return Digests.of("CONTEXT", key.digest(), label, encode());
    }
}
