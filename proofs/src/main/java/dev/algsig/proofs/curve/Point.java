package dev.algsig.proofs.curve;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A point of either group. Its encodings are those of Zcash. Immutable. */
public final class Point {
    final Group group;
    final long[] affine;

    private Point(Group group) {
        this.group = group;
        affine = group.newAffine();
    }

    static Point ofJacobian(Group group, long[] jacobian) {
        Point point = new Point(group);
        switch (group) {
            case G1 -> Blst.blst_p1_to_affine(point.affine, jacobian);
            case G2 -> Blst.blst_p2_to_affine(point.affine, jacobian);
        }
        return point;
    }

    /** Reads untrusted bytes, if they are the one compressed form of a point of the subgroup other than the identity. */
    public static Optional<Point> decompress(Group group, byte[] bytes) {
        Point point = new Point(group);
        boolean valid = bytes.length == group.compressedBytes()
                && switch (group) {
                    case G1 ->
                        Blst.blst_p1_uncompress(point.affine, bytes) == Blst.SUCCESS
                                && Blst.blst_p1_affine_in_g1(point.affine) != 0;
                    case G2 ->
                        Blst.blst_p2_uncompress(point.affine, bytes) == Blst.SUCCESS
                                && Blst.blst_p2_affine_in_g2(point.affine) != 0;
                };
        return valid && !point.isIdentity() && Arrays.equals(point.compress(), bytes)
                ? Optional.of(point)
                : Optional.empty();
    }

    /** Reads what {@link #serialize} wrote. It checks the curve but not the subgroup, so it is not for a verifier. */
    public static Optional<Point> deserialize(Group group, byte[] bytes) {
        Point point = new Point(group);
        boolean valid = bytes.length == group.uncompressedBytes()
                && switch (group) {
                    case G1 -> Blst.blst_p1_deserialize(point.affine, bytes) == Blst.SUCCESS;
                    case G2 -> Blst.blst_p2_deserialize(point.affine, bytes) == Blst.SUCCESS;
                };
        return valid && !point.isIdentity() ? Optional.of(point) : Optional.empty();
    }

    public Group group() {
        return group;
    }

    public byte[] compress() {
        byte[] bytes = new byte[group.compressedBytes()];
        switch (group) {
            case G1 -> Blst.blst_p1_affine_compress(bytes, affine);
            case G2 -> Blst.blst_p2_affine_compress(bytes, affine);
        }
        return bytes;
    }

    /** Returns the uncompressed form, which is read without a square root. */
    public byte[] serialize() {
        byte[] bytes = new byte[group.uncompressedBytes()];
        switch (group) {
            case G1 -> Blst.blst_p1_affine_serialize(bytes, affine);
            case G2 -> Blst.blst_p2_affine_serialize(bytes, affine);
        }
        return bytes;
    }

    /** Multiplies in constant time. */
    public Point times(Scalar scalar) {
        return times(scalar, Scalar.BITS);
    }

    /** Multiplies by a reduced number whose length is no secret. */
    public Point times(BigInteger factor) {
        return times(Scalar.of(factor), factor.bitLength());
    }

    private Point times(Scalar scalar, int bits) {
        long[] product = group.newJacobian();
        switch (group) {
            case G1 -> Blst.blst_p1_mult(product, jacobian(), scalar.toBytes(), bits);
            case G2 -> Blst.blst_p2_mult(product, jacobian(), scalar.toBytes(), bits);
        }
        return ofJacobian(group, product);
    }

    public Point negate() {
        long[] jacobian = jacobian();
        switch (group) {
            case G1 -> Blst.blst_p1_cneg(jacobian, 1);
            case G2 -> Blst.blst_p2_cneg(jacobian, 1);
        }
        return ofJacobian(group, jacobian);
    }

    private long[] jacobian() {
        long[] jacobian = group.newJacobian();
        switch (group) {
            case G1 -> Blst.blst_p1_from_affine(jacobian, affine);
            case G2 -> Blst.blst_p2_from_affine(jacobian, affine);
        }
        return jacobian;
    }

    boolean isIdentity() {
        return Arrays.equals(affine, group.newAffine());
    }

    /** Returns the coordinates, after making sure that native code will find as many as it expects. */
    long[] affineIn(Group expected) {
        if (group != expected) {
            throw new IllegalArgumentException("the point is in " + group + ", not " + expected);
        }
        return affine;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point point && Arrays.equals(affine, point.affine);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(affine);
    }
}
