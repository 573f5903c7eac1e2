package dev.algsig.proofs;

import dev.algsig.proofs.curve.Group;
import dev.algsig.proofs.curve.Point;
import dev.algsig.proofs.curve.Powers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a client needs to verify an owner's dictionaries. It must come by a trusted way. Immutable and thread-safe. */
public final class PublicKey {
    private final int degree;
    private final Point signer;
    private final byte[] encoded;
    private final byte[] digest;
    private final Powers g1;
    private final Powers g2;

    private PublicKey(int degree, byte[] signer, byte[] g1, byte[] g2) {
        this.degree = degree;
        this.signer = MalformedException.validPoint(Point.decompress(Group.G2, signer));
        this.g1 = decompressOnUse(Group.G1, degree, g1);
        this.g2 = decompressOnUse(Group.G2, degree, g2);
        encoded = new Encoder().int32(degree).bytes(signer).bytes(g1).bytes(g2).toBytes();
        digest = Digests.of("KEY", encoded);
    }

    private static Powers decompressOnUse(Group group, int degree, byte[] points) {
        int width = group.compressedBytes();
        return new Powers(
                group,
                degree,
                i -> Point.decompress(group, Arrays.copyOfRange(points, i * width, (i + 1) * width))
                        .orElseThrow(() ->
                                new IllegalStateException("the key is damaged: a power is no point of " + group)));
    }

    static PublicKey of(Point signer, List<Point> g1, List<Point> g2) {
        return new PublicKey(g1.size() - 1, signer.compress(), compress(g1), compress(g2));
    }

    private static byte[] compress(List<Point> points) {
        Encoder output = new Encoder();
        points.forEach(point -> output.bytes(point.compress()));
        return output.toBytes();
    }

    static PublicKey decode(Decoder input) {
        int degree = input.int32(1, SecretKey.MAX_POWERS, "the number of powers");
        return new PublicKey(
                degree,
                input.bytes(Group.G2.compressedBytes()),
                input.bytes((degree + 1) * Group.G1.compressedBytes()),
                input.bytes((degree + 1) * Group.G2.compressedBytes()));
    }

    /**
     * Reads what {@link #toBytes} returned, or the content of a key's file.
     *
     * @throws IllegalArgumentException if the bytes are no public key, are damaged, or are of a newer format
     */
    public static PublicKey fromBytes(byte[] bytes) {
        return KeyFile.parse(bytes, Format.PUBLIC_KEY, PublicKey::decode);
    }

    /** Reads what {@link #write} wrote. Any other file gives an exception that names it and the cause. */
    public static PublicKey read(Path file) throws IOException {
        return KeyFile.read(file, Format.PUBLIC_KEY, PublicKey::decode);
    }

    /** Writes a new file. It never replaces one. */
    public void write(Path file) throws IOException {
        NewFile.write(file, output -> output.write(toBytes()));
    }

    /** Returns the content of the key's file. */
    public byte[] toBytes() {
        return KeyFile.frame(Format.PUBLIC_KEY, encoded);
    }

    /** Returns q, the most elements that can be accumulated without the secret. */
    public int powers() {
        return degree;
    }

    Powers powersIn(Group group) {
        return group == Group.G1 ? g1 : g2;
    }

    Point signer() {
        return signer;
    }

    byte[] encoded() {
        return encoded;
    }

    byte[] digest() {
        return digest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PublicKey that && Arrays.equals(digest, that.digest);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(digest);
    }
}
