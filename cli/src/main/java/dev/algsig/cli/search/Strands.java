package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Reverse complements, in the IUPAC codes for DNA and RNA. */
final class Strands {
    private static final String CODES = "ACGTURYKMBVDHSWNacgturykmbvdhswn-.";
    private static final String COMPLEMENTS = "TGCAAYRMKVBHDSWNtgcaayrmkvbhdswn-.";
    private static final int QUOTED_BYTES = 40;

    private Strands() {}

    /**
     * Returns the reverse complement, keeping each base's case. That of a pattern with T is DNA, and that of one with only U
     * is RNA. A pattern with neither may be both, and then has two.
     */
    static List<String> reverseComplements(byte[] pattern) {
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
        String dna = reversed.toString();
        String rna = dna.replace('T', 'U').replace('t', 'u');
        return thymine || rna.equals(dna) ? List.of(dna) : uracil ? List.of(rna) : List.of(dna, rna);
    }
}
