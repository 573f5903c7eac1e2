package dev.algsig.kernel;

import java.util.Arrays;

/**
 * IUPAC nucleotide codes as sets of bases, which is the form that {@link Kernels#toBaseSets} gives a text. The low four bits of a
 * set stand for A, C, G and T, which is also U. The case bit of a letter is kept.
 */
public final class BaseSets {
    /** What a byte becomes that is no code. It is a subset of no code's bases. */
    public static final int NO_CODE = 0x10;

    public static final int LOWER_CASE = 0x20;

    /** The code for each set of bases, from 1. */
    private static final String CODES = "ACMGRSVTWYHKDBN";

    private static final byte[] SETS = new byte[256];

    static {
        Arrays.fill(SETS, (byte) NO_CODE);
        for (char code : (CODES + 'U').toCharArray()) {
            int bases = CODES.indexOf(code == 'U' ? 'T' : code) + 1;
            SETS[code] = (byte) bases;
            SETS[code | LOWER_CASE] = (byte) (bases | LOWER_CASE);
        }
    }

    private BaseSets() {}

    public static byte of(int letter) {
        return SETS[letter & 0xFF];
    }

    /** Returns the set for each of the 256 bytes. */
    public static byte[] table() {
        return SETS.clone();
    }
}
