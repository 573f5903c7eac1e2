package dev.algsig.proofs.curve;

import java.math.BigInteger;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.crypto.bls.Fp2Element;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;

/** Makes points that are on the curve but outside the subgroup, with BouncyCastle. */
public final class OffSubgroup {
    private OffSubgroup() {}

    /** Adds a point whose order divides the cofactor. In G1 that changes no pairing. */
    public static byte[] shift(byte[] compressed) {
        if (compressed.length == 48) {
            ECCurve curve = BLS12_381G1.createCurve();
            BigInteger y = curve.fromBigInteger(BigInteger.valueOf(4 * 4 * 4 + 4))
                    .sqrt()
                    .toBigInteger();
            ECPoint torsion = ECAlgorithms.referenceMultiply(curve.createPoint(BigInteger.valueOf(4), y), Scalar.ORDER);
            return BLS12_381Serialization.compressG1(BLS12_381Serialization.decompressG1(compressed, curve)
                    .add(torsion)
                    .normalize());
        }
        for (long i = 1; ; i++) {
            Fp2Element x = Fp2Element.of(i, 0);
            Fp2Element y = x.square().mul(x).add(BLS12_381G2Point.B).sqrtOrNull();
            if (y != null) {
                BLS12_381G2Point torsion = BLS12_381G2Point.of(x, y).multiply(Scalar.ORDER);
                return BLS12_381Serialization.compressG2(
                        BLS12_381Serialization.decompressG2(compressed).add(torsion));
            }
        }
    }
}
