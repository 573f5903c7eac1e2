package dev.algsig.proofs.curve;

import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code blst.h} and {@code blst_aux.h}, usable after {@link BlstLibrary#load}. A {@code long} is a
 * {@code size_t} or an address, a {@code long[]} a structure, and a {@code byte} result a {@code bool}.
 */
final class Blst {
    static final int SUCCESS = 0;

    private Blst() {}

    static native void blst_keygen(byte[] out, byte[] seed, long seedBytes, byte @Nullable [] info, long infoBytes);

    static native void blst_expand_message_xmd(
            byte[] out, long outBytes, byte[] message, long messageBytes, byte[] tag, long tagBytes);

    static native byte blst_scalar_from_be_bytes(byte[] out, byte[] bytes, long count);

    static native byte blst_sk_check(byte[] scalar);

    static native byte blst_sk_add_n_check(byte[] out, byte[] a, byte[] b);

    static native byte blst_sk_mul_n_check(byte[] out, byte[] a, byte[] b);

    static native void blst_sk_inverse(byte[] out, byte[] a);

    static native void blst_hash_to_g1(
            long[] out,
            byte[] message,
            long messageBytes,
            byte[] tag,
            long tagBytes,
            byte @Nullable [] prefix,
            long prefixBytes);

    static native void blst_sign_pk_in_g2(long[] out, long[] hash, byte[] key);

    static native void blst_sk_to_pk_in_g1(long[] out, byte[] scalar);

    static native void blst_sk_to_pk_in_g2(long[] out, byte[] scalar);

    static native void blst_p1_add_or_double(long[] out, long[] a, long[] b);

    static native void blst_p1_from_affine(long[] out, long[] affine);

    static native void blst_p2_from_affine(long[] out, long[] affine);

    static native void blst_p1_to_affine(long[] out, long[] jacobian);

    static native void blst_p2_to_affine(long[] out, long[] jacobian);

    static native void blst_p1_mult(long[] out, long[] jacobian, byte[] scalar, long bits);

    static native void blst_p2_mult(long[] out, long[] jacobian, byte[] scalar, long bits);

    static native void blst_p1_cneg(long[] jacobian, int negate);

    static native void blst_p2_cneg(long[] jacobian, int negate);

    static native byte blst_p1_affine_in_g1(long[] affine);

    static native byte blst_p2_affine_in_g2(long[] affine);

    static native void blst_p1_affine_compress(byte[] out, long[] affine);

    static native void blst_p2_affine_compress(byte[] out, long[] affine);

    static native int blst_p1_uncompress(long[] out, byte[] bytes);

    static native int blst_p2_uncompress(long[] out, byte[] bytes);

    static native void blst_p1_affine_serialize(byte[] out, long[] affine);

    static native void blst_p2_affine_serialize(byte[] out, long[] affine);

    static native int blst_p1_deserialize(long[] out, byte[] bytes);

    static native int blst_p2_deserialize(long[] out, byte[] bytes);

    static native void blst_p1_add_or_double_affine(long[] out, long[] jacobian, long[] affine);

    static native long blst_p1s_mult_pippenger_scratch_sizeof(long count);

    static native long blst_p2s_mult_pippenger_scratch_sizeof(long count);

    static native void blst_p1s_mult_pippenger(
            long[] out, long[] points, long count, long[] scalars, long bits, long scratch);

    static native void blst_p2s_mult_pippenger(
            long[] out, long[] points, long count, long[] scalars, long bits, long scratch);

    static native long blst_p1s_mult_wbits_precompute_sizeof(long window, long count);

    static native long blst_p2s_mult_wbits_precompute_sizeof(long window, long count);

    static native void blst_p1s_mult_wbits_precompute(long table, long window, long[] points, long count);

    static native void blst_p2s_mult_wbits_precompute(long table, long window, long[] points, long count);

    static native void blst_p1s_mult_wbits(
            long[] out, long table, long window, long count, long[] scalars, long bits, long scratch);

    static native void blst_p2s_mult_wbits(
            long[] out, long table, long window, long count, long[] scalars, long bits, long scratch);

    static native long blst_pairing_sizeof();

    static native void blst_pairing_init(long context, int hash, long tag, long tagBytes);

    static native void blst_pairing_raw_aggregate(long context, long[] g2, long[] g1);

    static native long blst_pairing_as_fp12(long context);

    static native long blst_fp12_one();

    static native void blst_fp12_mul(long[] out, long[] a, long[] b);

    static native void blst_final_exp(long[] out, long[] a);

    static native byte blst_fp12_is_one(long[] a);
}
