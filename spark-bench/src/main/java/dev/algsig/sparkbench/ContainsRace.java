package dev.algsig.sparkbench;

import static dev.algsig.sparkbench.Figures.bytes;
import static dev.algsig.sparkbench.Figures.median;
import static dev.algsig.sparkbench.Figures.print;
import static dev.algsig.sparkbench.Figures.seconds;
import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A selective {@code contains} over ten copies of the corpora, a row to a line, in algsig and in Parquet.
 *
 * <p>A query's time runs from its planning to its last row. The rows have no names, so Parquet has one column to read,
 * and it takes the faster of its default compression and none.
 */
final class ContainsRace {
    private static final int COPIES = 10;

    /** Queries that warm Spark's planner and scheduler for both sides. No timed pattern is among them. */
    private static final int WARM_UPS_PER_CORPUS = 12;

    private static final int EMPTY_TASKS = 200;
    private static final List<String> CODECS = List.of("uncompressed", "snappy");

    private final SparkSession spark;
    private final Path work;
    private final List<Path> corpora;
    private final int cores;

    private ContainsRace(SparkSession spark, Path work, List<Path> corpora) {
        this.spark = spark;
        this.work = work;
        this.corpora = corpora;
        cores = spark.sparkContext().defaultParallelism();
    }

    static void run(SparkSession spark, Path work, List<Path> corpora, int timedPerCorpus) throws IOException {
        ContainsRace race = new ContainsRace(spark, work, corpora);
        race.write();
        race.query(timedPerCorpus);
    }

    private void write() throws IOException {
        double input = 0;
        List<Dataset<Row>> parts = new ArrayList<>();
        for (Path corpus : corpora) {
            input += COPIES * Files.size(corpus);
            parts.addAll(Collections.nCopies(
                    COPIES, spark.read().text(corpus.toString()).toDF("text")));
        }
        Dataset<Row> rows = parts.stream().reduce(Dataset::union).orElseThrow().coalesce(cores);
        print("input", input / 1e9, "GB");
        print("cores", cores, "cores");
        for (String codec : CODECS) {
            write("parquet-" + codec, rows.write().format("parquet").option("compression", codec), input);
        }
        write("algsig", rows.write().format("algsig"), input);
    }

    private void write(String side, DataFrameWriter<Row> writer, double input) throws IOException {
        Path table = work.resolve(side);
        print(side + "/write", input / seconds(() -> writer.save(table.toString())) / cores / 1e6, "MB/s/core");
        print(side + "/size", bytes(table) / input, "bytes/byte");
    }

    private void query(int timedPerCorpus) throws IOException {
        List<String> patterns = RarePatterns.sample(corpora, timedPerCorpus + WARM_UPS_PER_CORPUS);
        List<String> timed = patterns.subList(0, timedPerCorpus * corpora.size());
        List<String> warmUps = patterns.subList(timed.size(), patterns.size());

        Dataset<Row> parquet = fasterParquet(warmUps);
        Dataset<Row> algsig =
                spark.read().format("algsig").load(work.resolve("algsig").toString());
        print("algsig/first-query", seconds(() -> find(algsig, warmUps.getFirst())) * 1e3, "ms");
        warmUps.forEach(pattern -> find(algsig, pattern));
        race(algsig, parquet, timed);

        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        double empty = seconds(() -> context.parallelize(List.of(), EMPTY_TASKS).count());
        print("spark/task", empty * cores / EMPTY_TASKS * 1e3, "ms");
        try (Stream<Path> listed = Files.list(work.resolve("algsig/shards"))) {
            List<Path> shards = listed.toList();
            print("algsig/shards", shards.size(), "shards");
            ShardCosts.measure(Collections.max(shards, Comparator.comparingLong(Figures::bytes)), patterns);
        }
    }

    /** Gives each codec one query to warm up, and one to show its speed. */
    private Dataset<Row> fasterParquet(List<String> patterns) throws IOException {
        NavigableMap<Double, Dataset<Row>> trials = new TreeMap<>();
        for (String codec : CODECS) {
            Dataset<Row> table =
                    spark.read().parquet(work.resolve("parquet-" + codec).toString());
            find(table, patterns.get(0));
            double trial = seconds(() -> find(table, patterns.get(1)));
            print("parquet-" + codec + "/trial", trial * 1e3, "ms");
            trials.put(trial, table);
        }
        return trials.firstEntry().getValue();
    }

    /** The sides take turns at each pattern, and must find the same rows. */
    private static void race(Dataset<Row> algsig, Dataset<Row> parquet, List<String> patterns) throws IOException {
        double[] ours = new double[patterns.size()];
        double[] theirs = new double[patterns.size()];
        for (int i = 0; i < patterns.size(); i++) {
            String pattern = patterns.get(i);
            List<List<String>> answers = new ArrayList<>();
            ours[i] = seconds(() -> answers.add(find(algsig, pattern)));
            theirs[i] = seconds(() -> answers.add(find(parquet, pattern)));
            if (!answers.get(0).equals(answers.get(1)) || answers.get(0).size() < COPIES) {
                throw new IllegalStateException("the sides disagree on '" + pattern + "', or both miss it");
            }
        }
        print("algsig/query", median(ours) * 1e3, "ms");
        print("parquet/query", median(theirs) * 1e3, "ms");
    }

    private static List<String> find(Dataset<Row> table, String pattern) {
        return table.where(col("text").contains(pattern)).collectAsList().stream()
                .map(row -> row.<String>getAs("text"))
                .sorted()
                .toList();
    }
}
