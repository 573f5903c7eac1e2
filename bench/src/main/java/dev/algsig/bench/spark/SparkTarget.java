package dev.algsig.bench.spark;

import static java.util.Objects.requireNonNull;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import java.io.IOException;
import java.util.Map;

/** D1: a selective {@code contains} in Spark, against the faster form of Parquet. */
public final class SparkTarget implements Target {
    @Override
    public String id() {
        return "D1";
    }

    @Override
    public void run(Session session) throws IOException {
        Map<String, Double> figures = SparkApplication.measure(session, id(), session.isQuick() ? 1 : 2, Corpora.NAMES);
        double parquet = requireNonNull(figures.get("parquet/query"));
        session.atLeast("contains/algsig:parquet", parquet / requireNonNull(figures.get("algsig/query")), 10);
    }
}
