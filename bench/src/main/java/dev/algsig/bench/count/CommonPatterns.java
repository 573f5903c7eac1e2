package dev.algsig.bench.count;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds patterns that many lines of a corpus have, so that no benchmark is tuned to a word of its own choosing. */
final class CommonPatterns {
    private static final int SAMPLED_LINES = 20_000;

    private CommonPatterns() {}

    /** Returns the word of at least four letters whose share of the lines is nearest to the given one. */
    static String word(Path file, double share) throws IOException {
        return nearest(file, Pattern.compile("[A-Za-z]{4,}"), share);
    }

    /** Returns the commonest key with a number, such as {@code "pid":4121}, that at most half of a JSON log's lines have. */
    static String keyWithNumber(Path file) throws IOException {
        return nearest(file, Pattern.compile("\"\\w+\":[1-9][0-9]+"), 0.5);
    }

    private static String nearest(Path file, Pattern form, double share) throws IOException {
        List<String> lines = Files.readAllLines(file, ISO_8859_1);
        List<String> sample = new SplittableRandom(1)
                .ints(SAMPLED_LINES, 0, lines.size())
                .mapToObj(lines::get)
                .toList();
        Map<String, Long> counts = sample.stream()
                .flatMap(line ->
                        form.matcher(line).results().map(MatchResult::group).distinct())
                .collect(Collectors.groupingBy(found -> found, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .min(Comparator.comparingDouble(entry -> Math.abs(Math.log(entry.getValue() / share / SAMPLED_LINES))))
                .orElseThrow()
                .getKey();
    }
}
