package dev.algsig.sparkbench;

import static dev.algsig.sparkbench.Figures.median;
import static dev.algsig.sparkbench.Figures.print;
import static dev.algsig.sparkbench.Figures.seconds;

import dev.algsig.backend.Execution;
import dev.algsig.match.Query;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What one shard costs one core, without Spark, when its files are in the page cache. */
final class ShardCosts {
    private static final int SCANS = 3;

    private ShardCosts() {}

    static void measure(Path shard, List<String> patterns) throws IOException {
        long start = System.nanoTime();
        try (Store store = Store.open(shard, Execution.builder().threads(1).build());
                Snapshot snapshot = store.snapshot()) {
            print("shard/open", (System.nanoTime() - start) / 1e6, "ms");
            // Each pattern is new to this snapshot, so the pages that it reads are mapped and verified in its time.
            double[] lookups = new double[patterns.size()];
            for (int i = 0; i < lookups.length; i++) {
                Query query = Query.of(patterns.get(i));
                lookups[i] = seconds(() -> snapshot.countMatches(query));
            }
            print("shard/lookup", median(lookups) * 1e6, "us");

            double[] scans = new double[SCANS];
            for (int i = 0; i < SCANS; i++) {
                Query query =
                        Query.builder().pattern(patterns.get(i)).useIndex(false).build();
                scans[i] = seconds(() -> snapshot.countMatches(query));
            }
            List<SegmentInfo> segments = snapshot.segments();
            double text = segments.stream().mapToLong(SegmentInfo::dataBytes).sum();
            print("shard/text", text / 1e9, "GB");
            print(
                    "shard/index",
                    segments.stream().mapToLong(SegmentInfo::indexBytes).sum() / text,
                    "bytes/byte");
            print("shard/scan", text / median(scans) / 1e9, "GB/s");
        }
    }
}
