package dev.algsig.bench.patterns;

import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.match.QuickSearch;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** Sets up and runs a QuickSearch for each of some seeded samples of Chinese, with one shift table or another. */
public final class LargeAlphabetContest implements Contest {
    static final int PATTERNS = 32;
    private static final int LENGTH = 54;

    private final String text;
    private final List<String> patterns;
    private long ends;

    /** The text is the corpus's Han characters, without the spaces and Latin letters between them. */
    public LargeAlphabetContest(Corpora corpora, List<String> arguments) throws IOException {
        StringBuilder han = new StringBuilder();
        Files.readString(corpora.folder().resolve("chinese.txt"))
                .chars()
                .filter(Character::isIdeographic)
                .forEach(han::appendCodePoint);
        text = han.toString();
        patterns = new SplittableRandom(LENGTH)
                .ints(PATTERNS, 0, text.length() - LENGTH)
                .mapToObj(start -> text.substring(start, start + LENGTH))
                .toList();
    }

    int textLength() {
        return text.length();
    }

    @Override
    public Side side(String name) {
        return () -> {
            attempts(name);
            return ends;
        };
    }

    /** Searches for every pattern, and returns how many positions were tried. */
    long attempts(String table) {
        ends = 0;
        long attempts = 0;
        for (String pattern : patterns) {
            attempts += switch (table) {
                case "approximator" ->
                    QuickSearch.of(pattern).search(text, this::found).attempts();
                case "fastutil" -> new TableQuickSearch(pattern, primitiveMap(pattern)).search(text, this::found);
                case "HashMap" -> new TableQuickSearch(pattern, hashMap(pattern)).search(text, this::found);
                default -> throw new IllegalArgumentException(table);
            };
        }
        return attempts;
    }

    private boolean found(int start) {
        ends += start + LENGTH;
        return true;
    }

    private static IntUnaryOperator primitiveMap(String pattern) {
        Int2IntOpenHashMap last = new Int2IntOpenHashMap(LENGTH);
        for (int i = 0; i < LENGTH; i++) {
            last.put(pattern.charAt(i), i + 1);
        }
        return symbol -> last.get(symbol);
    }

    private static IntUnaryOperator hashMap(String pattern) {
        Map<Character, Integer> last = HashMap.newHashMap(LENGTH);
        for (int i = 0; i < LENGTH; i++) {
            last.put(pattern.charAt(i), i + 1);
        }
        return symbol -> last.getOrDefault((char) symbol, 0);
    }
}
