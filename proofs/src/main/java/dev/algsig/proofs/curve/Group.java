package dev.algsig.proofs.curve;

/** The two source groups of the pairing. */
public enum Group {
    G1(48),
    G2(96);

    private final int coordinateBytes;

    Group(int coordinateBytes) {
        this.coordinateBytes = coordinateBytes;
    }

    public int compressedBytes() {
        return coordinateBytes;
    }

    public int uncompressedBytes() {
        return 2 * coordinateBytes;
    }

    public Point generator() {
        return generatorTimes(Scalar.ONE);
    }

    /** Multiplies the generator, in constant time. */
    public Point generatorTimes(Scalar scalar) {
        long[] product = newJacobian();
        switch (this) {
            case G1 -> Blst.blst_sk_to_pk_in_g1(product, scalar.toBytes());
            case G2 -> Blst.blst_sk_to_pk_in_g2(product, scalar.toBytes());
        }
        return Point.ofJacobian(this, product);
    }

    /** Returns the identity as a {@code blst_p1_affine} or {@code blst_p2_affine}. */
    long[] newAffine() {
        BlstLibrary.load();
        return new long[2 * coordinateBytes / Long.BYTES];
    }

    /** Returns the identity as a {@code blst_p1} or {@code blst_p2}. */
    long[] newJacobian() {
        BlstLibrary.load();
        return new long[3 * coordinateBytes / Long.BYTES];
    }
}
