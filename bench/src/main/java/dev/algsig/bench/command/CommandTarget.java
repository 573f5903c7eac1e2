package dev.algsig.bench.command;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * C1: {@code bin/algsig search} on a store of the genomes, against {@code seqkit locate} on their FASTA. The index
 * answers the longer pattern, and the shorter one needs a scan. Both commands have their default threads.
 */
public final class CommandTarget implements Target {

    @Override
    public String id() {
        return "C1";
    }

    @Override
    public void run(Session session) throws IOException {
        Path fasta = session.corpora().file("dna");
        Path store = WorkFolder.path().resolve("command");
        // This also builds the command and its AOT cache, if need be.
        Run _ = Run.of(Run.ALGSIG, "add", store.toString(), fasta.toString());
        race(session, "dna-32-index", 32, store, fasta);
        race(session, "dna-12-scan", 12, store, fasta);
        WorkFolder.delete(store);
    }

    private static void race(Session session, String name, int length, Path store, Path fasta) throws IOException {
        List<Run> ours = new ArrayList<>();
        List<Run> theirs = new ArrayList<>();
        for (byte[] sample : Corpora.patterns(session.corpora().text("dna"), length, session.isQuick() ? 9 : 21)) {
            String pattern = new String(sample, US_ASCII);
            ours.add(Run.of(Run.ALGSIG, "search", "-s", pattern, store.toString()));
            theirs.add(Run.of("seqkit", "locate", "-P", "--bed", "-p", pattern, fasta.toString()));
            if (!ours.getLast().sortedLines().equals(theirs.getLast().sortedLines())) {
                throw new IllegalStateException("the commands disagree on " + pattern);
            }
        }
        session.figure(name + "/algsig", Run.medianMillis(ours), "ms");
        session.figure(name + "/seqkit", Run.medianMillis(theirs), "ms");
        session.atLeast(name + "/algsig:seqkit", Run.medianMillis(theirs) / Run.medianMillis(ours), 1);
    }
}
