package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.match.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Approximate matching as it is defined, with whole tables and no shortcut. */
public record NaiveApproximate(boolean edits, int limit, boolean iupac, boolean ignoreCase) {
    public record Hit(long record, long start, int pattern, boolean reverse, long end, int distance) {}

    private static final List<String> CODES = List.of(
            "AA", "CC", "GG", "TT", "UT", "RAG", "YCT", "SCG", "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT", "VACG",
            "NACGT");
    private static final boolean[][] SUBSETS = new boolean[256][256];

    static {
        for (String code : CODES) {
            for (String letter : CODES) {
                SUBSETS[code.charAt(0)][letter.charAt(0)] =
                        letter.chars().skip(1).allMatch(base -> code.indexOf(base, 1) > 0);
            }
        }
    }

    public Query.Builder query(List<String> patterns, boolean bothStrands) {
        Query.Builder builder =
                Query.builder().iupac(iupac).ignoreCase(ignoreCase).bothStrands(bothStrands);
        patterns.forEach(pattern -> builder.pattern(pattern.getBytes(ISO_8859_1)));
        return edits ? builder.edits(limit) : builder.mismatches(limit);
    }

    /** Returns the hits in the order of a search. A record's id is its index. */
    public List<Hit> search(List<String> records, List<String> patterns, boolean bothStrands) {
        List<Hit> hits = new ArrayList<>();
        for (int record = 0; record < records.size(); record++) {
            for (int i = 0; i < patterns.size(); i++) {
                for (boolean reverse : bothStrands ? List.of(false, true) : List.of(false)) {
                    String pattern = reverse ? reverseComplement(patterns.get(i)) : patterns.get(i);
                    boolean dnaOrRna = reverse && !patterns.get(i).matches(".*[TUtu].*");
                    int[][] costs = costs(pattern, dnaOrRna);
                    for (int[] hit :
                            edits ? edits(costs, records.get(record)) : mismatches(costs, records.get(record), limit)) {
                        hits.add(new Hit(record, hit[0], i, reverse, hit[1], hit[2]));
                    }
                }
            }
        }
        hits.sort(Comparator.comparingLong(Hit::record)
                .thenComparingLong(Hit::start)
                .thenComparingInt(Hit::pattern)
                .thenComparing(Hit::reverse)
                .thenComparingLong(Hit::end));
        return hits;
    }

    /** Returns the positions that a kernel must mark. */
    static BitSet marks(byte[] bytes, ApproximatePattern pattern, boolean edits) {
        int[][] costs = new int[pattern.length()][256];
        for (int i = 0; i < costs.length; i++) {
            for (int letter = 0; letter < 256; letter++) {
                costs[i][letter] = ((byte) letter & pattern.mask(i)) == pattern.value(i) ? 0 : 1;
            }
        }
        String text = new String(bytes, ISO_8859_1);
        BitSet marks = new BitSet();
        if (edits) {
            int[] least = lastRow(costs, text, true);
            IntStream.range(0, bytes.length)
                    .filter(p -> least[p + 1] <= pattern.maxErrors())
                    .forEach(marks::set);
        } else {
            mismatches(costs, text, pattern.maxErrors()).forEach(hit -> marks.set(hit[0]));
        }
        return marks;
    }

    public static String reverseComplement(String pattern) {
        StringBuilder result = new StringBuilder();
        pattern.chars()
                .forEach(c -> result.append(
                        "TGCAAYRMKVBHDSWNtgcaayrmkvbhdswn".charAt("ACGTURYKMBVDHSWNacgturykmbvdhswn".indexOf(c))));
        String dna = result.reverse().toString();
        return pattern.matches("[^Tt]*[Uu][^Tt]*") ? dna.replace('T', 'U').replace('t', 'u') : dna;
    }

    private int[][] costs(String pattern, boolean dnaOrRna) {
        int[][] costs = new int[pattern.length()][256];
        for (int i = 0; i < costs.length; i++) {
            for (int letter = 0; letter < 256; letter++) {
                int code = upper(pattern.charAt(i));
                int seen = upper(letter);
                boolean sameCase = ignoreCase || (code == pattern.charAt(i)) == (seen == letter);
                boolean same = iupac ? SUBSETS[code][seen] : code == seen || (dnaOrRna && code == 'T' && seen == 'U');
                costs[i][letter] = same && sameCase ? 0 : 1;
            }
        }
        return costs;
    }

    private static int upper(int letter) {
        return letter >= 'a' && letter <= 'z' ? letter - 32 : letter;
    }

    private static List<int[]> mismatches(int[][] costs, String text, int limit) {
        List<int[]> hits = new ArrayList<>();
        for (int start = 0; start + costs.length <= text.length(); start++) {
            int count = 0;
            for (int i = 0; i < costs.length; i++) {
                count += costs[i][text.charAt(start + i)];
            }
            if (count <= limit) {
                hits.add(new int[] {start, start + costs.length, count});
            }
        }
        return hits;
    }

    private List<int[]> edits(int[][] costs, String text) {
        int[] least = lastRow(costs, text, true);
        List<int[]> hits = new ArrayList<>();
        for (int first = 0, last; first < least.length; first = last + 1) {
            last = first;
            while (last + 1 < least.length && least[last + 1] == least[first]) {
                last++;
            }
            int distance = least[first];
            if (distance <= limit
                    && (first == 0 || least[first - 1] > distance)
                    && (last + 1 == least.length || least[last + 1] > distance)) {
                hits.add(new int[] {start(costs, text, last, distance), last, distance});
            }
        }
        return hits;
    }

    private static int start(int[][] costs, String text, int end, int distance) {
        for (int away = 0; ; away++) {
            for (int length : new int[] {costs.length + away, costs.length - away}) {
                if (length <= end && lastRow(costs, text.substring(end - length, end), false)[length] == distance) {
                    return end - length;
                }
            }
        }
    }

    /** Returns the last row of the table of edit distances, given what each symbol of the pattern costs against each byte. */
    private static int[] lastRow(int[][] costs, String text, boolean startsAnywhere) {
        int[] row = new int[text.length() + 1];
        Arrays.setAll(row, j -> startsAnywhere ? 0 : j);
        for (int[] cost : costs) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int substituted = diagonal + cost[text.charAt(j - 1)];
                diagonal = row[j];
                row[j] = Math.min(substituted, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row;
    }
}
