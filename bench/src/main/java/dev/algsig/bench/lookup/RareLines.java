package dev.algsig.bench.lookup;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded samples of printable ASCII that have at least one match in a store, and at most 20. */
public record RareLines(List<String> patterns, boolean ignoreCase) {
    private static final int MAX_MATCHES = 20;
    private static final int MAX_TRIES = 5000;

    /** Draws {@code count} patterns of one length from a text that the snapshot holds. */
    public static RareLines draw(Snapshot snapshot, MemorySegment text, int length, int count, boolean ignoreCase)
            throws IOException {
        RareLines rare = new RareLines(new ArrayList<>(), ignoreCase);
        SplittableRandom random = new SplittableRandom(length);
        Set<String> tried = new HashSet<>();
        for (int tries = 0; rare.patterns.size() < count; tries++) {
            if (tries > MAX_TRIES * count) {
                throw new IllegalStateException("the corpus has too few rare patterns of " + length + " bytes");
            }
            MemorySegment sample = text.asSlice(random.nextLong(text.byteSize() - length), length);
            String pattern = new String(sample.toArray(JAVA_BYTE), ISO_8859_1);
            if (pattern.chars().allMatch(c -> c >= ' ' && c <= '~')
                    && tried.add(pattern)
                    && rare.isRare(snapshot, pattern)) {
                rare.patterns.add(pattern);
            }
        }
        return rare;
    }

    private boolean isRare(Snapshot snapshot, String pattern) throws IOException {
        int[] seen = {0};
        snapshot.find(query(pattern, true)).limit(MAX_MATCHES + 1).forEachMatch(_ -> ++seen[0] <= MAX_MATCHES);
        return seen[0] > 0 && seen[0] <= MAX_MATCHES;
    }

    /** Times a search for each pattern, through the index. */
    public Latencies lookUp(Snapshot snapshot) throws IOException {
        return Latencies.compare(patterns.size(), List.of(i -> search(snapshot, i, true)))
                .getFirst();
    }

    /** Times the first {@code count} patterns with the index switched off, and checks that the index gives the same matches. */
    public Latencies scan(Snapshot snapshot, int count) throws IOException {
        // A cold scan would flatter the index.
        long _ = search(snapshot, 0, false);
        Latencies scans = Latencies.measure(count, i -> search(snapshot, i, false));
        scans.requireAgreement(Latencies.measure(count, i -> search(snapshot, i, true)));
        return scans;
    }

    /** Returns a digest of the matches' records and ends. */
    private long search(Snapshot snapshot, int pattern, boolean useIndex) throws IOException {
        return snapshot.search(query(patterns.get(pattern), useIndex)).stream()
                .mapToLong(match -> 31 * match.id() + match.end())
                .sum();
    }

    private Query query(String pattern, boolean useIndex) {
        return Query.builder()
                .pattern(pattern)
                .ignoreCase(ignoreCase)
                .useIndex(useIndex)
                .build();
    }
}
