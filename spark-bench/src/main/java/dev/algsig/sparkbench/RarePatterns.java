package dev.algsig.sparkbench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded samples of the corpora's lines, which occur at most 100 times in their own corpus. */
final class RarePatterns {
    private static final int LENGTH = 32;
    private static final int MAX_MATCHES = 100;

    private RarePatterns() {}

    /** Returns so many from each corpus, taking the corpora in turn. */
    static List<String> sample(List<Path> corpora, int each) throws IOException {
        List<List<String>> samples = new ArrayList<>();
        for (Path corpus : corpora) {
            samples.add(sample(Files.readString(corpus, ISO_8859_1), each));
        }
        return IntStream.range(0, each)
                .boxed()
                .flatMap(i -> samples.stream().map(sample -> sample.get(i)))
                .toList();
    }

    static List<String> sample(String text, int count) {
        List<String> rare = new SplittableRandom(LENGTH)
                .ints(1000L * count, 0, text.length() - LENGTH)
                .mapToObj(start -> text.substring(start, start + LENGTH))
                .filter(pattern -> pattern.chars().allMatch(c -> c >= ' ' && c <= '~') && isRare(pattern, text))
                .limit(count)
                .toList();
        if (rare.size() < count) {
            throw new IllegalStateException("the corpus has too few rare patterns");
        }
        return rare;
    }

    private static boolean isRare(String pattern, String text) {
        return IntStream.iterate(text.indexOf(pattern), at -> at >= 0, at -> text.indexOf(pattern, at + 1))
                .skip(MAX_MATCHES)
                .findAny()
                .isEmpty();
    }
}
