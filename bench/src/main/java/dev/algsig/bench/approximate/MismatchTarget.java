package dev.algsig.bench.approximate;

import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A1: a guide with mismatches, and a primer with IUPAC codes, beside the whole command {@code seqkit locate}. */
public final class MismatchTarget implements Target {
    /** The primer 515F, for the gene of 16S rRNA. */
    private static final String PRIMER = "GTGYCAGCMGCCGCGGTAA";

    @Override
    public String id() {
        return "A1";
    }

    @Override
    public void run(Session session) throws IOException {
        Genomes genomes = new Genomes(session.corpora());
        String guide = genomes.sample(new SplittableRandom(23), 23);
        race(
                session,
                genomes,
                "mismatches",
                Query.builder().pattern(guide).mismatches(3).build(),
                300,
                "--only-positive-strand",
                "--max-mismatch",
                "3",
                "--pattern",
                guide);
        race(
                session,
                genomes,
                "iupac",
                Query.builder().pattern(PRIMER).iupac(true).bothStrands(true).build(),
                100,
                "--degenerate",
                "--pattern",
                PRIMER);
    }

    private static void race(
            Session session, Genomes genomes, String name, Query query, double target, String... options)
            throws IOException {
        List<String> command = new ArrayList<>(List.of("seqkit", "locate", "--threads", "1", "--ignore-case", "--bed"));
        command.addAll(List.of(options));
        command.add(genomes.fasta.toString());
        Run peer = Run.of(new ProcessBuilder(command));
        List<String> expected = peer.output()
                .lines()
                .map(line -> line.split("\t", -1))
                .map(bed -> Genomes.line(0, bed[0], Long.parseLong(bed[1]), bed[5]))
                .sorted()
                .toList();
        for (String backend : Session.cpuBackends()) {
            try (Snapshot snapshot = genomes.open(backend)) {
                Genomes.requireAgreement(genomes.lines(snapshot.find(query), _ -> true), expected);
            }
        }
        Map<String, Double> seconds = genomes.time(snapshot -> snapshot.countMatches(query));
        seconds.put("seqkit", peer.millis() / 1e3);
        Genomes.report(session, name, seconds, "seqkit", target);
    }
}
