package dev.algsig.proofs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256 under a tag, with every part after its length, so that no two inputs share an encoding. */
final class Digests {
    static final int BYTES = 32;

    private Digests() {}

    static byte[] of(String purpose, byte[]... parts) {
        Encoder input = new Encoder().sized(("ALGSIG-V01-" + purpose).getBytes(US_ASCII));
        for (byte[] part : parts) {
            input.sized(part);
        }
        try {
            return MessageDigest.getInstance("SHA-256").digest(input.toBytes());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
