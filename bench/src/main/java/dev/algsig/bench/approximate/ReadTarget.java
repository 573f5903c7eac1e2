package dev.algsig.bench.approximate;

import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A3: reads with mismatches through the AS-Index, beside Bowtie. Both indexes are built beforehand. */
public final class ReadTarget implements Target {
    private static final int READS = 10_000;
    private static final int LENGTH = 100;
    private static final int MISMATCHES = 3;

    @Override
    public String id() {
        return "A3";
    }

    @Override
    public void run(Session session) throws IOException {
        Genomes genomes = new Genomes(session.corpora());
        List<String> reads = reads(genomes);
        String index = WorkFolder.path().resolve("bowtie").toString();
        Run _ = Run.of("bowtie-build", "--quiet", "--threads", "2", genomes.fasta.toString(), index);
        Path file = Files.write(WorkFolder.path().resolve("reads.txt"), reads);
        Path one = Files.write(WorkFolder.path().resolve("one-read.txt"), reads.subList(0, 1));
        List<Run> runs = new ArrayList<>();
        List<Run> starts = new ArrayList<>();
        for (int turn = 0; turn < 3; turn++) {
            runs.add(bowtie(index, file));
            starts.add(bowtie(index, one));
        }
        try (Snapshot snapshot = genomes.open("auto")) {
            Genomes.requireAgreement(
                    // Bowtie leaves out a match that covers an N, where we count a mismatch.
                    genomes.lines(snapshot.find(query(reads)), text -> text.matches("(?i)[ACGT]+")),
                    runs.getFirst()
                            .output()
                            .lines()
                            .map(line -> line.split("\t", -1))
                            .map(hit -> Genomes.line(Integer.parseInt(hit[0]), hit[2], Long.parseLong(hit[3]), hit[1]))
                            .sorted()
                            .toList());
        }
        Map<String, Double> seconds = genomes.time(snapshot -> snapshot.countMatches(query(reads)));
        // Our store is open already, so Bowtie's time leaves out its start and the loading of its index.
        seconds.put("bowtie", (Run.medianMillis(runs) - Run.medianMillis(starts)) / 1e3);
        Genomes.report(session, "reads", seconds, "bowtie", 2);
    }

    private static Run bowtie(String index, Path reads) throws IOException {
        return Run.of("bowtie", "--quiet", "-p", "1", "-v", "" + MISMATCHES, "-a", "-r", "-x", index, reads.toString());
    }

    private static Query query(List<String> reads) {
        Query.Builder builder = Query.builder().mismatches(MISMATCHES).bothStrands(true);
        reads.forEach(builder::pattern);
        return builder.build();
    }

    /** Each read has up to three bases replaced, and every other one is from the minus strand. */
    private static List<String> reads(Genomes genomes) {
        SplittableRandom random = new SplittableRandom(READS);
        List<String> reads = new ArrayList<>();
        for (int i = 0; i < READS; i++) {
            StringBuilder read = new StringBuilder(genomes.sample(random, LENGTH));
            for (int errors = random.nextInt(MISMATCHES + 1); errors > 0; errors--) {
                read.setCharAt(random.nextInt(LENGTH), "ACGT".charAt(random.nextInt(4)));
            }
            for (int at = 0; i % 2 == 1 && at < LENGTH; at++) {
                read.setCharAt(at, "TGCA".charAt("ACGT".indexOf(read.charAt(at))));
            }
            reads.add((i % 2 == 1 ? read.reverse() : read).toString());
        }
        return reads;
    }
}
