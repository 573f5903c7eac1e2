package dev.algsig.bench.lookup;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.bench.peer.SuffixArray;
import dev.algsig.cas.Batch;
import dev.algsig.engine.Counters;
import dev.algsig.index.lookup.AsIndex;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** I4: building the sparse index into a file, against sorting suffixes in memory. Each side's best of a few runs. */
public final class IndexBuildTarget implements Target {
    @Override
    public String id() {
        return "I4";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : Corpora.NAMES) {
            MemorySegment text = session.corpora().text(corpus);
            BareIndex index = new BareIndex(text, WorkFolder.path());
            SuffixArray suffixes = SuffixArray.of(session.corpora(), corpus);
            List<byte[]> patterns = Corpora.patterns(text, 200, 1000);
            Batch packed = Batch.copyOf(patterns);
            AsIndex built = index.build(false);
            Latencies.measure(
                            patterns.size(),
                            i -> index.search(built, GramChoice.RAREST, patterns.get(i), new Counters()))
                    .requireAgreement(Latencies.measure(patterns.size(), i -> suffixes.locate(packed, i, 1)));
            double ours = Double.MAX_VALUE;
            double theirs = Double.MAX_VALUE;
            for (int round = 0; round < (session.isQuick() ? 2 : 3); round++) {
                long start = System.nanoTime();
                index.build(false);
                long middle = System.nanoTime();
                suffixes.build();
                ours = Math.min(ours, (double) (middle - start));
                theirs = Math.min(theirs, (double) (System.nanoTime() - middle));
            }
            session.figure(corpus + "/algsig", 1e3 * (double) text.byteSize() / ours, "MB/s");
            session.figure(corpus + "/divsufsort", 1e3 * (double) text.byteSize() / theirs, "MB/s");
            session.atLeast(corpus + "/algsig:divsufsort", theirs / ours, 5);
        }
    }
}
