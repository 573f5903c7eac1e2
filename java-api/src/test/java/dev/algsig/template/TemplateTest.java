package dev.algsig.template;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.Batch;
import dev.algsig.index.TextBlock;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.Logs;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest {
    private static final Query EVERYTHING = Query.allOf(List.of());

    private static List<byte[]> bytes(List<String> lines) {
        return lines.stream().map(line -> line.getBytes(UTF_8)).toList();
    }

    private static byte[] draw(SplittableRandom random, String alphabet, int length) {
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = (byte)
                    (alphabet.isEmpty() ? random.nextInt(256) : alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return text;
    }

    private static void assertRoundTrip(List<byte[]> records, int perBlock) throws IOException {
        Runs runs = new Runs(records, perBlock);
        List<Result> results = runs.find(EVERYTHING).results();
        for (int i = 0; i < records.size(); i++) {
            assertEquals(
                    new String(records.get(i), ISO_8859_1),
                    new String(results.get(i).bytes(), ISO_8859_1));
        }
        runs.encoding().check();
        assertTrue(runs.contents.stream().allMatch(content -> content.length <= RunWriter.MAX_CONTENT_BYTES));
    }

    @Test
    void theExampleOfTheManualHasItsBytes() {
        Runs runs = new Runs(bytes(List.of("pid 41 took 0.028", "ok", "pid 41 took 0.031")), 3);
        assertEquals("pid 0 took 0.01ok1\2\1", new String(runs.templates, ISO_8859_1));
        assertEquals(
                "02 00 02 00 02 20 29 20 00 08 03 1c 1f",
                HexFormat.ofDelimiter(" ").formatHex(runs.contents.getFirst()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "0123456789", "01 ", "09afAFxX ", "0x1a ", "0\0\n1g.", "0000000001 ", "0123456789abcdef:"})
    void anyBytesComeBackExactly(String alphabet) throws IOException {
        SplittableRandom random = new SplittableRandom(alphabet.hashCode());
        for (int round = 0; round < 150; round++) {
            int longest = 1 << random.nextInt(9);
            assertRoundTrip(
                    Stream.generate(() -> draw(random, alphabet, random.nextInt(longest + 1)))
                            .limit(1 + random.nextInt(200))
                            .toList(),
                    1 + random.nextInt(100));
        }
        assertRoundTrip(List.of(draw(random, alphabet, TextBlock.MAX_BYTES)), 1);
        assertRoundTrip(
                Stream.generate(() -> draw(random, alphabet, 4))
                        .limit(TextBlock.MAX_RECORDS)
                        .toList(),
                TextBlock.MAX_RECORDS);
    }

    @Test
    void columnsOfNumbersKeepTheirWidthCaseAndPrefix() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (String conversion : List.of("d", "x", "X")) {
            for (String prefix : List.of("", "0x", "0X")) {
                for (int width = 1; width <= 21; width++) {
                    String format = "n=" + prefix + "%0" + width + conversion;
                    int bits = 1 + random.nextInt(64);
                    assertRoundTrip(
                            bytes(random.longs(40)
                                    .mapToObj(n ->
                                            String.format(Locale.ROOT, format, n >>> (64 - bits) >>> random.nextInt(9)))
                                    .toList()),
                            20);
                }
            }
        }
    }

    /** Every short pattern over the letters that matter, in records of the same letters: a wrong no would lose matches silently. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void everyShortPatternIsDecidedAsTheTextWouldBe(int variant) throws IOException {
        String alphabet = "01aAxg ";
        SplittableRandom random = new SplittableRandom(variant);
        List<byte[]> records = Stream.generate(() -> draw(random, alphabet + "0 ", random.nextInt(9)))
                .limit(1500)
                .toList();
        Runs runs = new Runs(records, 500);
        Batch plain = Batch.copyOf(records);
        for (int number = 1; number < 8 * 8 * 8 * 8; number++) {
            String pattern = Integer.toString(number, 8)
                    .chars()
                    .filter(digit -> digit > '0')
                    .mapToObj(digit -> alphabet.substring(digit - '1', digit - '0'))
                    .collect(Collectors.joining());
            if (pattern.length() == Integer.toString(number, 8).length()) {
                Query query = Query.builder()
                        .pattern(pattern)
                        .ignoreCase(variant == 1)
                        .wholeWord(variant == 2)
                        .wholeRecord(variant == 3)
                        .build();
                assertEquals(Search.of(query, plain).count(), runs.find(query).count(), query::toString);
            }
        }
    }

    @Test
    void wordsAndNumbersAreCountedWithoutText() throws IOException {
        List<String> lines = Logs.lines(new SplittableRandom(2), 3000);
        Runs runs = new Runs(bytes(lines), 200);
        SearchStats word = runs.find(Query.of("took")).tally();
        assertEquals(lines.stream().filter(line -> line.contains("took")).count(), word.records());
        assertEquals(List.of(0L, 3000L), List.of(word.blocks(), word.decidedWithoutText()));
        for (String pattern : List.of("\"pid\":4010,", "7f3a", "status=1", "9c] took 40")) {
            SearchStats stats = runs.find(Query.of(pattern).and(Query.not(Query.of("node"))))
                    .forEachFile(_ -> true);
            assertEquals(0, stats.blocks(), pattern);
        }
    }

    @Test
    void damagedContentIsRefusedOrReadWithinItsBounds() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        List<String> lines = Logs.lines(random, 120);
        Runs runs = new Runs(bytes(lines), 60);
        int refused = 0;
        for (int round = 0; round < 6000; round++) {
            byte[] content = round % 3 == 0 ? runs.templates : runs.contents.get(round % 2);
            byte[] sound = content.clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                content[random.nextInt(content.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt(256) : '0' + random.nextInt(3));
            }
            runs.encoding().forget();
            try {
                Search search = runs.find(Query.of(Logs.pattern(random, lines)));
                assertTrue(search.results().size() <= lines.size());
                search.count();
                runs.encoding().check();
            } catch (StreamCorruptedException _) {
                refused++;
            }
            System.arraycopy(sound, 0, content, 0, sound.length);
        }
        assertTrue(refused > 4000, refused + " were refused");
    }

    @Test
    void aCheckFindsWrongCountsAndMisplacedDigits() {
        Runs counts = new Runs(bytes(List.of("took 5", "took 6")), 2);
        counts.templates[counts.templates.length - 1]++;
        assertTrue(assertThrows(IOException.class, counts.encoding()::check)
                .getMessage()
                .contains("counts"));
        Runs joined = new Runs(bytes(List.of("g 5")), 2);
        joined.templates = "aa01\1".getBytes(ISO_8859_1);
        assertTrue(assertThrows(IOException.class, joined.encoding()::check)
                .getMessage()
                .contains("template that its text calls for"));
    }

    @Test
    void theCacheKeepsToItsBudget() {
        Templates some = new Templates(1000, 10);
        TemplateCache cache = new TemplateCache(2 * some.heapBytes());
        cache.put("a", some);
        cache.put("b", some);
        assertEquals(some, cache.get("a"));
        cache.put("c", some);
        assertNull(cache.get("b"));
        assertEquals(some, cache.get("a"));
    }
}
