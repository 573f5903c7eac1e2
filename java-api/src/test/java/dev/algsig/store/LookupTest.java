package dev.algsig.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.Corpus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lookups in texts that repeat themselves, where the index leaves many candidates. */
class LookupTest {
    @TempDir
    Path folder;

    private SearchStats lookUp(String text, List<String> patterns, boolean ignoreCase) throws IOException {
        Query.Builder builder = Query.builder().ignoreCase(ignoreCase);
        patterns.forEach(builder::pattern);
        Query query = builder.build();
        try (Store store = Stores.create(folder, text);
                Snapshot snapshot = store.snapshot()) {
            List<Match> found = new ArrayList<>();
            SearchStats stats = snapshot.search(query, found::add);
            assertEquals(Corpus.matches(query, 8, 0, RecordKind.TEXT, text.getBytes(ISO_8859_1)), found);
            assertTrue(stats.usedIndex());
            return stats;
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangeAtAnyPlaceIsNoticedAndOnlyLettersHaveCases(boolean ignoreCase) throws IOException {
        String line = "<Name type=[az@AZ`]>{a long line, of which each copy has one symbol changed}</Name>";
        StringBuilder text = new StringBuilder(line);
        for (int i = 0; i < line.length(); i++) {
            text.append(line).setCharAt(text.length() - line.length() + i, (char) (line.charAt(i) ^ 0x20));
        }
        List<String> patterns = IntStream.rangeClosed(16, line.length())
                .mapToObj(length -> line.substring(0, length))
                .collect(Collectors.toCollection(ArrayList::new));
        patterns.add(line.toUpperCase(Locale.ROOT));
        lookUp(text.append(line).toString(), patterns, ignoreCase);
    }

    @Test
    void aBatchOfCommonAndRarePatternsComesOutInOrder() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String text = random.ints(1000, 0, 40)
                .mapToObj(n -> "<territory type='" + n + "'>" + Stores.words(random.nextInt(300), 2) + "</territory>")
                .collect(Collectors.joining());
        List<String> patterns = random.ints(200, 0, text.length() - 40)
                .mapToObj(at -> text.substring(at, at + 16 + at % 24))
                .toList();
        lookUp(text, patterns, false);
    }

    @Test
    void aLongPatternIsHashedUntilItsRareMiddleIsFound() throws IOException {
        String common = Stores.words(1, 40);
        String pattern = common + Stores.words(2, 10) + common;
        SearchStats stats = lookUp(common.repeat(2000) + pattern + common.repeat(2000), List.of(pattern), false);
        assertTrue(stats.entries() < 1000, stats.toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 64, 65, 700})
    void overlappingMatchesAreAllFound(int length) throws IOException {
        String periodic = "abc".repeat(600);
        lookUp(periodic + "x" + periodic, List.of(periodic.substring(0, length)), false);
    }
}
