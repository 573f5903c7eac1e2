package dev.algsig.query;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;

/** Reverse complements, in the IUPAC codes for DNA and RNA. */
public final class Strands {
    private static final String CODES = "ACGTURYKMBVDHSWNacgturykmbvdhswn-.";
    private static final String COMPLEMENTS = "TGCAAYRMKVBHDSWNtgcaayrmkvbhdswn-.";

    private Strands() {}

    /** Refuses a pattern that has no complement. */
    public static void check(Literal pattern) {
        for (int i = 0; i < pattern.bytes().length; i++) {
            if (CODES.indexOf(pattern.bytes()[i] & 0xFF) < 0) {
                throw new IllegalArgumentException("a search of both strands needs nucleotide codes, but the pattern "
                        + pattern + " has something else at offset " + i);
            }
        }
    }

    /**
     * Returns the reverse complement, keeping each base's case. That of a pattern with T is DNA, and that of one with only U is
     * RNA. A pattern with neither may be either, and then has two.
     */
    public static List<Literal> reverseComplements(Literal pattern) {
        String bases = new String(pattern.bytes(), US_ASCII);
        StringBuilder reversed = new StringBuilder(bases.length());
        for (int i = bases.length() - 1; i >= 0; i--) {
            reversed.append(COMPLEMENTS.charAt(CODES.indexOf(bases.charAt(i))));
        }
        Literal dna = new Literal(reversed.toString().getBytes(US_ASCII), true);
        Literal rna = new Literal(
                reversed.toString().replace('T', 'U').replace('t', 'u').getBytes(US_ASCII), true);
        if (bases.contains("T") || bases.contains("t") || rna.equals(dna)) {
            return List.of(dna);
        }
        return bases.contains("U") || bases.contains("u") ? List.of(rna) : List.of(dna, rna);
    }
}
