package dev.algsig.bench.approximate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Timings;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.Span;
import dev.algsig.store.Content;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** The DNA corpus as users keep it: a FASTA file, and a default store with a record for each sequence. */
final class Genomes {
    final Path fasta;

    /** A sequence's index is its id in the store. */
    final List<String> names = new ArrayList<>();

    final List<byte[]> sequences = new ArrayList<>();
    private final Path store;

    Genomes(Corpora corpora) throws IOException {
        fasta = corpora.file("dna");
        for (String entry : Files.readString(fasta, ISO_8859_1).substring(1).split("\n>", -1)) {
            String[] parts = entry.split("\n", 2);
            names.add(parts[0].split("\\s", 2)[0]);
            sequences.add(String.join("", parts[1].lines().toList()).getBytes(ISO_8859_1));
        }
        store = Stores.of("genomes", StoreSettings.builder().build(), writer -> {
            for (int i = 0; i < names.size(); i++) {
                writer.add(names.get(i), Content.of(sequences.get(i)).as(RecordKind.SEQUENCE));
            }
        });
    }

    long bases() {
        return sequences.stream().mapToLong(sequence -> sequence.length).sum();
    }

    Snapshot open(String backend) throws IOException {
        return Stores.open(store, Backend.named(backend), 1);
    }

    /** Returns a stretch of a random sequence that has only A, C, G and T. */
    String sample(SplittableRandom random, int length) {
        while (true) {
            byte[] sequence = sequences.get(random.nextInt(sequences.size()));
            String sample = sequence.length <= length
                    ? ""
                    : new String(sequence, random.nextInt(sequence.length - length), length, ISO_8859_1);
            if (sample.matches("[ACGT]+")) {
                return sample;
            }
        }
    }

    /** Returns those of a search's matches whose text passes a filter, sorted, as {@link #line} writes them. */
    List<String> lines(Search search, Predicate<String> filter) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Result result : search.results()) {
            for (Span span : result.spans()) {
                byte[] sequence = sequences.get((int) result.id());
                if (filter.test(
                        new String(sequence, (int) span.start(), (int) (span.end() - span.start()), ISO_8859_1))) {
                    lines.add(line(span.pattern(), result.name(), span.start(), span.isReverse() ? "-" : "+"));
                }
            }
        }
        return lines.stream().sorted().toList();
    }

    static String line(int pattern, String name, long start, String strand) {
        return pattern + " " + name + " " + start + " " + strand;
    }

    /** Times some work of ours on each CPU backend in turn, and returns the seconds, to which a peer's can be added. */
    Map<String, Double> time(Work work) throws IOException {
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (String backend : Session.cpuBackends()) {
            try (Snapshot snapshot = open(backend)) {
                seconds.put(backend, seconds(_ -> work.run(snapshot)));
            }
        }
        return seconds;
    }

    interface Work {
        long run(Snapshot snapshot) throws IOException;
    }

    /** Returns the median of the runs that follow a second of warming up. */
    static double seconds(Latencies.Lookup work) throws IOException {
        int runs = 0;
        for (long start = System.nanoTime(); System.nanoTime() - start < 1_000_000_000; runs++) {
            long _ = work.run(0);
        }
        return Latencies.measure(Math.clamp(runs, 3, 15), work).median() / 1e6;
    }

    static void requireAgreement(List<String> ours, List<String> theirs) {
        if (ours.isEmpty() || !ours.equals(theirs)) {
            throw new IllegalStateException("the sides disagree: " + ours.size() + " matches and " + theirs.size());
        }
    }

    static void report(Session session, String name, Map<String, Double> seconds, String peer, double target) {
        seconds.forEach((side, time) -> session.figure(name + "/" + side, 1e3 * time, "ms"));
        session.faster(name, new Timings(seconds), "best", peer, target);
    }
}
