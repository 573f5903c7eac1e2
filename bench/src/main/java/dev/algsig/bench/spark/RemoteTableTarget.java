package dev.algsig.bench.spark;

import static java.util.Objects.requireNonNull;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** D2: what a cold query fetches of a remote table in Spark, and the table's size, against Parquet with zstd. */
public final class RemoteTableTarget implements Target {
    @Override
    public String id() {
        return "D2";
    }

    @Override
    public void run(Session session) throws IOException {
        Map<String, Double> figures =
                SparkApplication.measure(session, id(), session.isQuick() ? 5 : 21, List.of("log"));
        session.atMost("fetched/algsig:parquet", ratio(figures, "fetched"), 0.1);
        session.atMost("size/algsig:parquet", ratio(figures, "size"), 2);
    }

    private static double ratio(Map<String, Double> figures, String name) {
        return requireNonNull(figures.get("algsig/" + name)) / requireNonNull(figures.get("parquet/" + name));
    }
}
