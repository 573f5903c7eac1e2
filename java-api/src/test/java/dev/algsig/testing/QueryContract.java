package dev.algsig.testing;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.SearchStats;
import dev.algsig.match.SearchTimeoutException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random query trees and options against a naive evaluator. There is a subclass for every kind of source. */
public abstract class QueryContract {
    /** A record as a source holds it. */
    public record Entry(long id, String name, RecordKind kind, String text) {
        String file() {
            return line() < 0 ? name : name.substring(0, name.lastIndexOf(':'));
        }

        long line() {
            int colon = name.lastIndexOf(':');
            return colon < 0 ? -1 : Long.parseLong(name.substring(colon + 1));
        }
    }

    /** Records that can be searched, in order of id. */
    public record Subject(List<Entry> entries, int bits, Function<Query, Search> search, AutoCloseable resources)
            implements AutoCloseable {
        @Override
        public void close() throws IOException {
            assertDoesNotThrow(resources::close);
        }
    }

    private record Found(Entry entry, List<NaiveQuery.Hit> hits) {}

    /** Puts texts into the kind of source under test. The random numbers may vary how. */
    protected abstract Subject subject(List<String> texts, SplittableRandom random, Path folder) throws IOException;

    /** Returns short records, and among them a few that take several blocks or windows. */
    protected List<String> texts(SplittableRandom random, boolean large) {
        List<String> texts = new ArrayList<>();
        for (int i = large ? 1500 : 1 + random.nextInt(40); i > 0; i--) {
            int words = large && random.nextInt(500) == 0
                    ? 5_000 << random.nextInt(5)
                    : large && i % 1000 > 300 ? 100 : random.nextInt(6);
            texts.add(NaiveQuery.text(random, words).replace(i > 1000 ? "\n" : "\0", ""));
        }
        return texts;
    }

    protected NaiveQuery query(SplittableRandom random, List<String> texts) {
        return NaiveQuery.random(random, random.nextInt(4));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    public void everyTreeWithEveryOptionGivesTheNaiveResults(int seed, @TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        boolean large = seed % 3 == 0;
        List<String> texts = texts(random, large);
        try (Subject subject = subject(texts, random, folder)) {
            for (int round = 0; round < (large ? 16 : 100); round++) {
                NaiveQuery naive = query(random, texts);
                List<Found> all = new ArrayList<>();
                for (Entry entry : subject.entries()) {
                    byte[] symbols = entry.text().getBytes(NaiveQuery.charset(subject.bits()));
                    naive.evaluate(symbols, entry.kind(), subject.bits())
                            .ifPresent(hits -> all.add(new Found(entry, hits)));
                }
                for (int variant = 0; variant < 3; variant++) {
                    List<Found> expected = new ArrayList<>(all);
                    Search search = subject.search().apply(naive.query());
                    assertGives(
                            expected,
                            variant == 0
                                    ? search
                                    : narrow(search, expected, subject.entries().size(), random),
                            random,
                            "round " + round + ": " + naive.query());
                }
                if (round % 4 == 0) {
                    assertContext(subject, naive.query(), all, random);
                } else if (round % 4 == 1) {
                    assertFiles(subject, naive.query(), all, random);
                }
            }
        }
    }

    private static void assertContext(Subject subject, Query query, List<Found> all, SplittableRandom random)
            throws IOException {
        int before = random.nextInt(random.nextBoolean() ? 3 : 700);
        int after = random.nextInt(random.nextBoolean() ? 3 : 700);
        int limit = random.nextBoolean() ? all.size() + 1 : random.nextInt(4);
        boolean newest = random.nextBoolean();
        Set<Long> selected = (newest ? all.reversed() : all)
                .stream().limit(limit).map(found -> found.entry().id()).collect(Collectors.toSet());
        List<Entry> entries = subject.entries();
        int[] next = neighbours(entries, 1);
        int[] previous = neighbours(entries, -1);
        BitSet expected = new BitSet();
        for (int i = 0; i < entries.size(); i++) {
            if (selected.contains(entries.get(i).id())) {
                IntStream.iterate(i, at -> at >= 0, at -> previous[at])
                        .limit(before + 1)
                        .forEach(expected::set);
                IntStream.iterate(i, at -> at >= 0, at -> next[at])
                        .limit(after + 1)
                        .forEach(expected::set);
            }
        }
        Search search = subject.search().apply(query).context(before, after).limit(limit);
        search = newest ? search.newestFirst() : search;
        Map<Long, Integer> indexes = IntStream.range(0, entries.size())
                .boxed()
                .collect(Collectors.toMap(i -> entries.get(i).id(), i -> i));
        Map<String, Long> lastOfFile = new HashMap<>();
        BitSet given = new BitSet();
        int last = -1;
        for (Result result :
                random.nextBoolean() ? search.results() : search.stream().toList()) {
            int index = indexes.get(result.id());
            Entry entry = entries.get(index);
            assertEquals(entry, new Entry(result.id(), result.name(), result.kind(), result.text()));
            assertEquals(!selected.contains(result.id()), result.isContext());
            assertEquals(last < 0 || (newest ? previous : next)[last] != index, result.startsGroup(), entry::name);
            Long earlier = lastOfFile.put(entry.file(), entry.id());
            assertTrue(
                    earlier == null || (newest ? earlier > entry.id() : earlier < entry.id()),
                    "a file's records come once, in order");
            given.set(index);
            last = index;
        }
        assertEquals(expected, given, "context of " + query);
        assertEquals(selected.size(), search.count());
    }

    /** Returns for each entry the index of its neighbour in its file, in one direction, or -1. */
    private static int[] neighbours(List<Entry> entries, int step) {
        int[] neighbours = new int[entries.size()];
        Arrays.fill(neighbours, -1);
        Map<String, Integer> lastOfFile = new HashMap<>();
        for (int later = 0; later < entries.size(); later++) {
            Entry second = entries.get(later);
            Integer earlier = lastOfFile.put(second.file(), later);
            if (earlier != null
                    && second.kind() == RecordKind.TEXT
                    && entries.get(earlier).kind() == RecordKind.TEXT) {
                Entry first = entries.get(earlier);
                boolean noneDeleted = second.id() - first.id() == later - earlier;
                if (second.line() < 0
                        ? second.id() == first.id() + 1
                        : second.line() == first.line() + 1 || (second.line() >= first.line() && noneDeleted)) {
                    neighbours[step > 0 ? earlier : later] = step > 0 ? later : earlier;
                }
            }
        }
        return neighbours;
    }

    /** Only a file tells where a sequence is from, so this keeps to text. */
    private static void assertFiles(Subject subject, Query query, List<Found> all, SplittableRandom random)
            throws IOException {
        int salt = random.nextInt(3);
        Predicate<String> wanted = file -> Math.floorMod(file.hashCode(), 3) != salt;
        List<Entry> expected = all.stream()
                .map(Found::entry)
                .filter(entry -> entry.kind() == RecordKind.TEXT && wanted.test(entry.file()))
                .toList();
        Search search = subject.search().apply(query).kind(RecordKind.TEXT).files(wanted);
        assertEquals(expected.size(), search.count());
        List<String> places = new ArrayList<>();
        search.forEach(result -> places.add(result.file() + "@" + result.line().orElse(-1)));
        assertEquals(
                expected.stream()
                        .map(entry -> entry.file() + "@" + entry.line())
                        .toList(),
                places);
        boolean newest = random.nextBoolean();
        List<String> files = new ArrayList<>();
        (newest ? search.newestFirst() : search).forEachFile(files::add);
        assertEquals(
                (newest ? expected.reversed() : expected)
                        .stream().map(Entry::file).distinct().toList(),
                files);
        Set<String> others = new HashSet<>();
        search.forEachOtherFile(others::add);
        for (Entry entry : subject.entries()) {
            if (entry.kind() == RecordKind.TEXT) {
                assertEquals(wanted.test(entry.file()) && !files.contains(entry.file()), others.contains(entry.file()));
            }
        }
    }

    /** Applies the same random options to a search and to its expected results. */
    private static Search narrow(Search search, List<Found> expected, int records, SplittableRandom random) {
        if (random.nextBoolean()) {
            long from = random.nextInt(records + 1);
            long to = from + random.nextInt(records + 1);
            search = search.ids(from, to);
            expected.removeIf(
                    found -> found.entry().id() < from || found.entry().id() >= to);
        }
        if (random.nextInt(4) == 0) {
            search = search.names(name -> name.hashCode() % 3 == 0);
            expected.removeIf(found -> found.entry().name().hashCode() % 3 != 0);
        }
        if (random.nextInt(6) == 0) {
            search = search.kind(RecordKind.TEXT);
            expected.removeIf(found -> found.entry().kind() != RecordKind.TEXT);
        }
        if (random.nextBoolean()) {
            search = search.newestFirst();
            Collections.reverse(expected);
        }
        if (random.nextBoolean()) {
            int limit = random.nextInt(expected.size() + 2);
            search = search.limit(limit);
            expected.subList(Math.min(limit, expected.size()), expected.size()).clear();
        }
        return search;
    }

    private static void assertGives(List<Found> expected, Search search, SplittableRandom random, String message)
            throws IOException {
        List<Result> results = new ArrayList<>();
        switch (random.nextInt(3)) {
            case 0 -> results.addAll(search.results());
            case 1 -> {
                try (Stream<Result> stream = search.stream()) {
                    stream.forEach(results::add);
                }
            }
            // Some spans are read at once, some in part, and the others only after the search.
            default ->
                search.forEach(result -> {
                    if (random.nextInt(50) > 0) {
                        result.spans();
                    } else if (random.nextBoolean()) {
                        result.forEachSpan(_ -> false);
                    }
                    return results.add(result);
                });
        }
        assertEquals(
                expected.stream().map(found -> found.entry().id()).toList(),
                results.stream().map(Result::id).toList(),
                message);
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            Result result = results.get(i);
            List<NaiveQuery.Hit> hits = result.spans().stream()
                    .map(span -> new NaiveQuery.Hit(span.start(), span.end(), span.pattern(), span.isReverse()))
                    .toList();
            assertEquals(
                    expected.get(i),
                    new Found(new Entry(result.id(), result.name(), result.kind(), result.text()), hits),
                    message);
            hits.forEach(hit -> matches.add(new Match(result.id(), hit.start(), hit.end(), hit.pattern())));
        }
        assertEquals(matches, search.matches(), message);
        assertEquals(expected.size(), search.count(), message);
        SearchStats tally = search.tally();
        assertEquals(
                List.of(expected.size(), matches.size()),
                List.of((int) tally.records(), (int) tally.matches()),
                message);
    }

    @Test
    public void aSearchThatFindsNothingCanBeCancelledAndExplained(@TempDir Path folder) throws IOException {
        try (Subject subject = subject(List.of("some", "text"), new SplittableRandom(0), folder)) {
            Search search = subject.search().apply(Query.of("absent"));
            assertThrows(SearchTimeoutException.class, search.timeout(Duration.ZERO)::count);
            assertEquals(0, search.timeout(ChronoUnit.FOREVER.getDuration()).count());
            Thread.currentThread().interrupt();
            assertThrows(InterruptedIOException.class, search::count);
            assertTrue(Thread.interrupted(), "the thread stays interrupted");
            assertTrue(search.explain().startsWith("query: \"absent\"\n"), search.explain());
        }
    }
}
