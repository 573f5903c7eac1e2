package dev.algsig.regex;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.match.SearchTimeoutException;
import dev.algsig.query.Leaf;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.safere.Pattern;
import org.safere.Utf8Input;
import org.safere.Utf8Matcher;

class RegexSearchTest {
    private static final int ROUNDS = Integer.getInteger("regex.rounds", 1500);

    private static Query.Builder regex(String... expressions) {
        Query.Builder query = Query.builder().regex(true);
        List.of(expressions).forEach(query::pattern);
        return query;
    }

    private static Batch batch(List<String> records) {
        return Batch.copyOf(
                records.stream().map(record -> record.getBytes(UTF_8)).toList());
    }

    private static Map<Long, List<String>> found(Search search) throws IOException {
        Map<Long, List<String>> found = new TreeMap<>();
        for (Result result : search.results()) {
            found.put(
                    result.id(),
                    result.spans().stream()
                            .map(span -> span.start() + ".." + span.end())
                            .toList());
        }
        assertEquals(found.size(), search.count(), search::toString);
        return found;
    }

    /** Returns what SafeRE finds by itself in every record, with offsets in symbols of this many bits. */
    private static Map<Long, List<String>> expected(Pattern pattern, List<String> records, int bits) {
        Map<Long, List<String>> found = new TreeMap<>();
        for (int id = 0; id < records.size(); id++) {
            byte[] utf8 = records.get(id).getBytes(UTF_8);
            IntUnaryOperator offset = at -> bits == 8 ? at : new String(utf8, 0, at, UTF_8).length();
            for (Utf8Matcher match = pattern.matcher(Utf8Input.validated(utf8)); match.find(); ) {
                List<String> spans = found.computeIfAbsent((long) id, _ -> new ArrayList<>());
                if (match.end() > match.start()) {
                    spans.add(offset.applyAsInt(match.start()) + ".." + offset.applyAsInt(match.end()));
                }
            }
        }
        return found;
    }

    private static Snapshot store(Path folder, StoreSettings.Builder settings, List<String> records)
            throws IOException {
        try (Store store = Store.create(folder, settings.build());
                StoreWriter writer = store.writer()) {
            for (String record : records) {
                writer.add("", record);
            }
            writer.commit();
            return store.snapshot();
        }
    }

    @ParameterizedTest
    @CsvSource({"CAS, 8", "PACKED, 8", "PACKED, 16"})
    void randomExpressionsFindWhatSafeReFindsInEveryRecord(Layout layout, int bits, @TempDir Path folder)
            throws IOException {
        SplittableRandom random = new SplittableRandom(layout.name().length() + bits);
        List<String> records =
                Stream.generate(() -> RandomExpressions.text(random)).limit(400).toList();
        int filtered = 0;
        try (Snapshot snapshot =
                store(folder, StoreSettings.builder().layout(layout).field(GaloisField.of(bits)), records)) {
            for (int round = 0; round < ROUNDS; round++) {
                String expression = RandomExpressions.expression(random, 2);
                boolean ignoreCase = random.nextInt(4) == 0;
                Pattern pattern;
                try {
                    pattern = Pattern.compile(
                            expression, ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
                } catch (PatternSyntaxException _) {
                    assertRefused("has an error", regex(expression)::build);
                    continue;
                }
                Query query = regex(expression).ignoreCase(ignoreCase).build();
                assertEquals(expected(pattern, records, bits), found(snapshot.find(query)), query::toString);
                filtered += LiteralAnalysis.of(Parser.parse(expression, ignoreCase), true) != null ? 1 : 0;
            }
        }
        assertTrue(filtered > ROUNDS / 3, filtered + " expressions had literals");
    }

    @Test
    void noLetterHasACaseInSafeReThatItsLiteralsMiss() throws IOException {
        List<String> letters = IntStream.range(0, 0x20000)
                .filter(point ->
                        Character.isLowerCase(point) || Character.isUpperCase(point) || Character.isTitleCase(point))
                .mapToObj(Character::toString)
                .toList();
        // SafeRE's Unicode may be later than Java's, and pair these letters with new ones.
        Pattern anyCase = Pattern.compile("(?iu)[" + String.join("", letters) + "]");
        List<String> newer = IntStream.range(0, 0x20000)
                .filter(point -> !Character.isDefined(point))
                .mapToObj(Character::toString)
                .filter(letter -> anyCase.matcher(letter).matches())
                .toList();
        newer.forEach(letter -> assertNull(LiteralAnalysis.of(Parser.parse(letter, true), true), letter));
        byte[] all = (String.join("", letters) + String.join("", newer)).getBytes(UTF_8);
        for (String letter : letters) {
            if (!(LiteralAnalysis.of(Parser.parse(letter, true), true) instanceof Leaf literals)) {
                continue;
            }
            Query.Builder spellings = Query.builder().ignoreCase(literals.ignoresCase(false));
            literals.patterns().forEach(literal -> spellings.pattern(literal.bytes()));
            Query required = spellings.build();
            for (Utf8Matcher match = Pattern.compile(letter, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                            .matcher(Utf8Input.trusted(all));
                    match.find(); ) {
                assertEquals(
                        1,
                        Search.of(required, Arrays.copyOfRange(all, match.start(), match.end()))
                                .count(),
                        letter);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            value = {
                "[A-Z]+_RESUME => \"_RESUME\"",
                "ERR_SYS|PME_TURN_OFF => any of {\"ERR_SYS\", \"PME_TURN_OFF\"}",
                "gr[ae]ys? => any of {\"grays\", \"gray\", \"greys\", \"grey\"}",
                "abc+def => (\"cdef\" and \"abc\")",
                "\\bfoo\\.bar\\b => \"foo.bar\"",
                "(ab){2}x* => \"abab\"",
                "one.*two|three => ((\"one\" and \"two\") or \"three\")",
                "(?i)disk => \"disk\" [any case]",
                "id=[[:digit:]]+ => \"id=\"",
                "a|b* => null",
                "(?x)a b => null",
                "\\w{5}\\s+ => null"
            })
    void theAnalysisFindsTheLiteralsThatAReaderWould(String expression, String literals) {
        assertEquals(
                literals,
                String.valueOf(LiteralAnalysis.of(Parser.parse(expression, false), true))
                        .replace(" [exact case]", ""));
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void theIndexPicksBlocksAndLongRecordsMatchAsAWhole(Layout layout, @TempDir Path folder) throws IOException {
        List<String> records = new ArrayList<>(IntStream.range(0, 20_000)
                .mapToObj(i -> "line " + i + " of a log")
                .toList());
        records.set(9000, "the PM_RESUME_OF_THE_DEVICE event");
        records.set(100, "first" + " filler".repeat(100_000) + " last");
        try (Snapshot snapshot = store(folder, StoreSettings.builder().layout(layout), records)) {
            for (String expression : List.of("[A-Z]+_RESUME", "\\w+_RESUME_OF_THE_DEVICE")) {
                Search rare = snapshot.find(regex(expression).build());
                SearchStats stats = rare.forEachMatch(_ -> true);
                assertTrue(stats.usedIndex() && stats.blocks() == 1 && stats.matches() == 1, stats.toString());
                assertTrue(rare.explain().contains("needs \"_RESUME"), rare.explain());
            }
            assertTrue(snapshot.find(regex("\\d{9}").build()).explain().contains("must scan"));
            for (String expression : List.of("first.*last", "l+er\\b", "^first|last$", "\\A", "x*")) {
                assertEquals(
                        expected(Pattern.compile(expression), records, 8),
                        found(snapshot.find(regex(expression).build()).newestFirst()),
                        expression);
            }
            Query tree = regex("line 1\\d ", "^the")
                    .build()
                    .and(Query.not(regex("[0-8] of|^$").build()))
                    .and(Query.of("e"));
            assertEquals(Set.of(19L, 9000L), found(snapshot.find(tree)).keySet());
            assertThrows(
                    SearchTimeoutException.class,
                    snapshot.find(regex("\\d{9}").build()).timeout(Duration.ZERO)::count);
        }
    }

    @ParameterizedTest
    @CsvSource({"CAS, 8", "PACKED, 16"})
    void longRecordsAndLargeExpressionsKeepTheirOffsets(Layout layout, int bits, @TempDir Path folder)
            throws IOException {
        List<String> records = List.of(("é😀" + "-".repeat(5000) + "ab").repeat(60), "€ab".repeat(800));
        try (Snapshot snapshot =
                store(folder, StoreSettings.builder().layout(layout).field(GaloisField.of(bits)), records)) {
            for (String expression : List.of("b.", "😀|a", "ab|" + "x{1000}".repeat(50))) {
                assertEquals(
                        expected(Pattern.compile(expression), records, bits),
                        found(snapshot.find(regex(expression).build())),
                        expression);
            }
        }
    }

    @Test
    void wordsAndRecordsAreMatchedWholeWhicheverAlternativeComesFirst() throws IOException {
        Batch records = batch(List.of("ab", "a ab éa abc a", "--", ""));
        assertEquals(
                Map.of(0L, List.of("0..2"), 1L, List.of("0..1", "2..4", "13..14"), 2L, List.of("0..1", "1..2")),
                found(Search.of(regex("a|ab|-").wholeWord(true).build(), records)));
        assertEquals(
                Map.of(1L, List.of("0..1")),
                found(Search.of(
                        regex("(?x)^a # only at the start").wholeWord(true).build(), records)));
        assertEquals(
                Set.of(0L, 1L),
                found(Search.of(regex("\\Qab").wholeWord(true).build(), records))
                        .keySet());
        assertEquals(
                Map.of(0L, List.of("0..2"), 3L, List.of()),
                found(Search.of(regex("|a|ab").wholeRecord(true).build(), records)));
    }

    @Test
    void theValidPartsOfMalformedTextMatch() throws IOException {
        Batch records = Batch.copyOf(Stream.of("\303ab\342\202c\303\251", "\303", "\251", "\355\240\200é")
                .map(record -> record.getBytes(ISO_8859_1))
                .toList());
        assertEquals(
                Map.of(0L, List.of("1..3", "5..8")),
                found(Search.of(regex("ab", "cé$").build(), records)));
        assertEquals(
                Map.of(0L, List.of("2..6")),
                found(Search.of(regex("b\\x{FFFD}{2}c").build(), records)));
        byte[] longRecord = ("\377" + "-".repeat(300_000) + "\357\277\275\251ab").getBytes(ISO_8859_1);
        assertEquals(
                Map.of(0L, List.of("0..1", "300001..300006")),
                found(Search.of(regex("\\x{FFFD}+a?").build(), longRecord)));
        assertEquals(
                Set.of(1L, 2L),
                found(Search.of(regex("^[^\\x00-\\x7F]$").build(), records)).keySet());
    }

    @Test
    void badExpressionsAreRefusedWithTheirCause() {
        assertRefused("at index 2: missing closing )", regex("a(")::build);
        assertRefused("backreferences are not supported, because", regex("(a)\\1")::build);
        assertRefused("at index 1: look-ahead and look-behind are not supported", regex("a(?!b)")::build);
        assertRefused("the limit is 200 levels", regex("(".repeat(30_000) + ")".repeat(30_000))::build);
        assertRefused("the limit is 200 levels", regex("([)]".repeat(300) + ")".repeat(300))::build);
        assertRefused("the limit is 200 levels", regex("(?x)" + "(#)\n".repeat(300) + ")".repeat(300))::build);
        assertRefused("the limit is 12 levels", regex("(".repeat(53) + "a" + ")*".repeat(53))::build);
        assertRefused("the limit is 12 levels", regex("([])]".repeat(53) + "){1,}".repeat(53))::build);
        assertRefused("the limit is 100,000", regex("\\pL{1000}".repeat(100))::build);
        assertRefused("the limit is 100,000", regex("a{0,1000}".repeat(100))::build);
        assertRefused("'\\x0a😀(' has an error at index 3", regex("\n😀(")::build);
        assertRefused("backreferences are not supported, because", regex("(?<a>b)\\k<a>")::build);
        assertRefused("unknown flag", regex("(?z)")::build);
        assertRefused("the limit is 65,536 characters", regex("a".repeat(70_000))::build);
        assertRefused("one or the other", regex("A").bothStrands(true)::build);
        assertRefused("is not UTF-8", Query.builder().regex(true).pattern(new byte[] {-1})::build);
    }

    @Test
    void theLargestExpressionsNeitherOverflowNorExplode() throws IOException {
        String words = IntStream.range(0, 5000).mapToObj(i -> "w" + i).collect(Collectors.joining("|"));
        for (String expression : List.of(
                "(x.y|".repeat(200) + "w7" + ")+".repeat(12) + ")".repeat(188),
                "(b|".repeat(12) + "a" + ")*".repeat(12) + "w7",
                "(|)".repeat(100) + "w7",
                "(".repeat(100) + "a" + ")?".repeat(100) + "w7",
                "[(]?".repeat(300) + "\\Q" + "(".repeat(300) + "\\E|w7",
                "\\pL{0,1000}w7",
                "[ab]?".repeat(2000) + "w7",
                words)) {
            assertEquals(
                    1,
                    Search.of(regex(expression).build(), "a w7".getBytes(UTF_8)).count());
        }
    }
}
