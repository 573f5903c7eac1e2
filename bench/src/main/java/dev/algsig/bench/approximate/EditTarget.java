package dev.algsig.bench.approximate;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.peer.NativePeers;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.Span;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A2: edits, beside edlib on the plain sequences in memory. edlib gives only each sequence's best matches, so those are compared. */
public final class EditTarget implements Target {
    @Override
    public String id() {
        return "A2";
    }

    @Override
    public void run(Session session) throws IOException {
        Genomes genomes = new Genomes(session.corpora());
        race(session, genomes, 23, 3);
        race(session, genomes, 100, 10);
    }

    private static void race(Session session, Genomes genomes, int length, int edits) throws IOException {
        byte[] pattern = genomes.sample(new SplittableRandom(length), length).getBytes(ISO_8859_1);
        Query query =
                Query.builder().pattern(pattern).edits(edits).ignoreCase(false).build();
        List<MemorySegment> plain = genomes.sequences.stream()
                .map(sequence -> Arena.ofAuto().allocateFrom(JAVA_BYTE, sequence))
                .toList();
        Latencies.Lookup edlib = _ -> plain.stream()
                .mapToLong(sequence -> NativePeers.edlib(sequence, pattern, edits))
                .sum();
        long expected = edlib.run(0);
        Map<String, Double> seconds = genomes.time(snapshot -> {
            long answer = lastBestEnds(snapshot.find(query));
            if (answer != expected) {
                throw new IllegalStateException("the sides disagree: " + answer + " and " + expected);
            }
            return answer;
        });
        seconds.put("edlib", Genomes.seconds(edlib));
        Genomes.report(session, length + "-bases", seconds, "edlib", 10);
    }

    /** Returns what {@link NativePeers#edlib} does, summed over the records. */
    private static long lastBestEnds(Search search) throws IOException {
        long sum = 0;
        for (Result result : search.results()) {
            Span best = Collections.min(
                    result.spans(), Comparator.comparingInt(Span::distance).thenComparingLong(span -> -span.end()));
            sum += best.end() + best.distance();
        }
        return sum;
    }
}
