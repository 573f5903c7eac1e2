package dev.algsig.proofs.curve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.function.Function;

/** BLS signatures in G1, with public keys in G2, and their aggregates under one key. */
public final class Bls {
    private static final byte[] TAG = "ALGSIG-V01-NODE-with-BLS12381G1_XMD:SHA-256_SSWU_RO_".getBytes(US_ASCII);
    private static final int SLICE = 32;

    private Bls() {}

    public static Point sign(Scalar key, byte[] message) {
        long[] signature = Group.G1.newJacobian();
        Blst.blst_sign_pk_in_g2(signature, hash(TAG, message), key.toBytes());
        return Point.ofJacobian(Group.G1, signature);
    }

    public static Point aggregate(List<Point> signatures) {
        long[] sum = Group.G1.newJacobian();
        for (Point signature : signatures) {
            long[] before = sum;
            sum = Group.G1.newJacobian();
            Blst.blst_p1_add_or_double_affine(sum, before, signature.affineIn(Group.G1));
        }
        return Point.ofJacobian(Group.G1, sum);
    }

    /** Tells whether a point is the aggregate of the key's signatures on the messages of all the items. */
    public static <T> boolean verify(
            Point key, List<T> items, Function<T, byte[]> message, Point aggregate, Workers workers) {
        Point hashes = aggregate(workers.mapSlices(items, SLICE, slice -> {
            long[] sum = Group.G1.newJacobian();
            for (T item : slice) {
                long[] before = sum;
                sum = Group.G1.newJacobian();
                Blst.blst_p1_add_or_double(sum, before, hash(TAG, message.apply(item)));
            }
            return Point.ofJacobian(Group.G1, sum);
        }));
        return PairingProduct.areEqual(aggregate, Group.G2.generator(), hashes, key);
    }

    static long[] hash(byte[] tag, byte[] message) {
        long[] point = Group.G1.newJacobian();
        Blst.blst_hash_to_g1(point, message, message.length, tag, tag.length, null, 0);
        return point;
    }
}
