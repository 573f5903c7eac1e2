package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reverse complements, in the IUPAC codes for DNA and RNA. */
final class Strands {
    private static final String CODES = "ACGTURYKMBVDHSWNacgturykmbvdhswn-.";
    private static final String COMPLEMENTS = "TGCAAYRMKVBHDSWNtgcaayrmkvbhdswn-.";
    private static final int QUOTED_BYTES = 40;

    private Strands() {}

    /** Keeps each base's case. A pattern with U and no T is RNA, and so is its complement. */
    static String reverseComplement(byte[] pattern) {
        StringBuilder reversed = new StringBuilder(pattern.length);
        boolean uracil = false;
        boolean thymine = false;
        for (int i = pattern.length - 1; i >= 0; i--) {
            int code = CODES.indexOf(pattern[i] & 0xFF);
            if (code < 0) {
                throw new IllegalArgumentException("--both-strands needs nucleotide codes, but the pattern '"
                        + new String(pattern, 0, Math.min(QUOTED_BYTES, pattern.length), UTF_8)
                        + (pattern.length > QUOTED_BYTES ? "..." : "") + "' has something else at offset " + i);
            }
            uracil |= (pattern[i] | 0x20) == 'u';
            thymine |= (pattern[i] | 0x20) == 't';
            reversed.append(COMPLEMENTS.charAt(code));
        }
        return uracil && !thymine ? reversed.toString().replace('T', 'U').replace('t', 'u') : reversed.toString();
    }
}
