package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random query tree, together with its meaning, which is worked out record by record with no help from the product. */
public record NaiveQuery(Query query, Meaning meaning) {
    /** One match. */
    public record Hit(long start, long end, int pattern, boolean reverse) {}

    /** Returns whether a record is selected, and adds its matches. Patterns are numbered from {@code firstPattern}. */
    public interface Meaning {
        boolean selects(byte[] record, RecordKind kind, int bits, int firstPattern, List<Hit> hits);
    }

    private static final List<String> WORDS = List.of(
            "error",
            "Error",
            "ERR",
            "disk",
            "disk_full",
            "a",
            "aa",
            "GATTACA",
            "tgtaatc",
            "GGAAA",
            "UUUCC",
            "café",
            "CAFÉ",
            "οδυσσευς",
            "ΟΔΥΣΣΕΥΣ",
            "中文",
            "connection reset by peer",
            "\n");

    /** Returns text of about this many words, in which the patterns of random queries occur now and then. */
    public static String text(SplittableRandom random, int words) {
        StringBuilder text = new StringBuilder();
        int rarity = words < 100 ? 3 : 1 + random.nextInt(words);
        for (int i = 0; i < words; i++) {
            text.append(i == 0 || random.nextInt(4) == 0 ? "" : " ");
            text.append(random.nextInt(rarity) == 0 ? word(random) : Integer.toString(random.nextInt(1000)));
        }
        return text.toString();
    }

    private static String word(SplittableRandom random) {
        return WORDS.get(random.nextInt(WORDS.size()));
    }

    public static NaiveQuery random(SplittableRandom random, int depth) {
        return random(random, depth, () -> word(random) + (random.nextInt(8) == 0 ? " 1" : ""));
    }

    /** Returns a tree whose patterns, but for those of both strands, come from a supplier. */
    public static NaiveQuery random(SplittableRandom random, int depth, Supplier<String> words) {
        int choice = depth == 0 ? 3 : random.nextInt(4);
        if (choice == 3) {
            return leaf(random, words);
        }
        NaiveQuery left = random(random, depth - 1, words);
        if (choice == 2) {
            return new NaiveQuery(
                    Query.not(left.query),
                    (record, kind, bits, first, _) ->
                            !left.meaning.selects(record, kind, bits, first, new ArrayList<>()));
        }
        NaiveQuery right = random(random, depth - 1, words);
        return new NaiveQuery(
                choice == 0 ? left.query.and(right.query) : left.query.or(right.query),
                (record, kind, bits, first, hits) -> {
                    boolean one = left.meaning.selects(record, kind, bits, first, hits);
                    boolean other = right.meaning.selects(record, kind, bits, first + left.query.size(), hits);
                    return choice == 0 ? one && other : one || other;
                });
    }

    private static NaiveQuery leaf(SplittableRandom random, Supplier<String> words) {
        boolean strands = random.nextInt(6) == 0;
        Map<String, List<String>> complements =
                Map.of("GATTACA", List.of("TGTAATC"), "GGAAA", List.of("TTTCC", "UUUCC"), "UUUCC", List.of("GGAAA"));
        List<String> patterns = Stream.generate(
                        () -> strands ? List.of("GATTACA", "GGAAA", "UUUCC").get(random.nextInt(3)) : words.get())
                .limit(random.nextInt(8) == 0 ? random.nextInt(30) : 1)
                .toList();
        int casing = random.nextInt(3);
        boolean word = random.nextInt(4) == 0;
        boolean whole = random.nextInt(10) == 0;
        Query.Builder query = Query.builder()
                .wholeWord(word)
                .wholeRecord(whole)
                .bothStrands(strands)
                .useIndex(random.nextInt(5) > 0);
        patterns.forEach(query::pattern);
        if (casing < 2) {
            query.ignoreCase(casing == 1);
        }
        return new NaiveQuery(query.build(), (record, kind, bits, first, hits) -> {
            int before = hits.size();
            for (int index = 0; index < patterns.size(); index++) {
                List<String> sought = new ArrayList<>(List.of(patterns.get(index)));
                sought.addAll(strands ? complements.get(patterns.get(index)) : List.of());
                for (int strand = 0; strand < sought.size(); strand++) {
                    for (Match match : occurrences(
                            record, sought.get(strand), bits, casing < 2 ? casing == 1 : kind == RecordKind.SEQUENCE)) {
                        if (whole
                                ? match.start() == 0 && match.end() * bits / 8 == record.length
                                : !word || isWord(record, match, bits)) {
                            hits.add(new Hit(match.start(), match.end(), first + index, strand > 0));
                        }
                    }
                }
            }
            return hits.size() > before;
        });
    }

    public static Charset charset(int bits) {
        return bits == 8 ? UTF_8 : UTF_16LE;
    }

    private static List<Match> occurrences(byte[] record, String text, int bits, boolean ignoreCase) {
        byte[] pattern = text.getBytes(charset(bits));
        return ignoreCase
                ? NaiveCase.search(0, record, 0, pattern, bits)
                : Naive.search(record, pattern, bits).stream()
                        .map(start -> new Match(0, start, start + pattern.length * 8L / bits, 0))
                        .toList();
    }

    private static boolean isWord(byte[] record, Match match, int bits) {
        int start = (int) match.start() * bits / 8;
        int end = (int) match.end() * bits / 8;
        String before = " " + new String(record, Math.max(0, start - 4), Math.min(start, 4), charset(bits));
        String after = new String(record, end, Math.min(record.length - end, 4), charset(bits)) + " ";
        return IntStream.of(before.codePointBefore(before.length()), after.codePointAt(0))
                .noneMatch(point -> point == '_' || Character.isLetterOrDigit(point));
    }

    /** Returns a record's matches in order, or nothing if it is not selected. */
    public Optional<List<Hit>> evaluate(byte[] record, RecordKind kind, int bits) {
        List<Hit> hits = new ArrayList<>();
        boolean selected = meaning.selects(record, kind, bits, 0, hits);
        hits.sort(Comparator.comparingLong(Hit::start)
                .thenComparingInt(Hit::pattern)
                .thenComparing(Hit::reverse));
        return selected ? Optional.of(hits) : Optional.empty();
    }
}
