package dev.algsig.sparkbench;

import static dev.algsig.sparkbench.Figures.bytes;
import static dev.algsig.sparkbench.Figures.median;
import static dev.algsig.sparkbench.Figures.print;
import static dev.algsig.sparkbench.Figures.seconds;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_extract;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.try_to_timestamp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A log as a table of times, levels and messages, in algsig and in Parquet with zstd, each written by one task. For each rare
 * pattern, it counts what loading the table and selecting whole rows fetches when nothing is cached.
 */
final class RemoteRace {
    /** How a JVM starts a line: its time, its process and its level. A line of another form is all message. */
    private static final String PREFIX = "^\\[([^]]*)]\\[\\d+]\\[(\\w+) *]";

    private final SparkSession spark;
    private final Path work;

    private RemoteRace(SparkSession spark, Path work) {
        this.spark = spark;
        this.work = work;
    }

    static void run(SparkSession spark, Path work, Path log, int count) throws IOException {
        // One task reads the whole log, which keeps the order of its lines.
        spark.conf().set("spark.sql.files.minPartitionNum", 1);
        spark.conf().set("spark.sql.files.maxPartitionBytes", 2 * Files.size(log));
        Dataset<Row> rows = spark.read()
                .text(log.toString())
                .select(
                        try_to_timestamp(regexp_extract(col("value"), PREFIX, 1), lit("yyyy-MM-dd'T'HH:mm:ss.SSSZ"))
                                .as("timestamp"),
                        regexp_extract(col("value"), PREFIX, 2).as("level"),
                        regexp_replace(col("value"), PREFIX, "").as("message"))
                .localCheckpoint();
        List<String> patterns = RarePatterns.sample(
                String.join("\n", rows.select("message").as(Encoders.STRING()).collectAsList()), count);
        print("input", Files.size(log) / 1e6, "MB");
        spark.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
        spark.conf().set("spark.sql.parquet.compression.codec", "zstd");
        RemoteRace race = new RemoteRace(spark, work);
        if (!race.measure("parquet", rows, patterns).equals(race.measure("algsig", rows, patterns))) {
            throw new IllegalStateException("the sides disagree");
        }
    }

    /** Returns the rows that each pattern finds. */
    private List<List<String>> measure(String format, Dataset<Row> rows, List<String> patterns) throws IOException {
        Path table = work.resolve(format);
        print(format + "/write", seconds(() -> rows.write().format(format).save(table.toString())), "s");
        print(format + "/size", bytes(table) / 1e6, "MB");
        double[] fetched = new double[patterns.size()];
        double[] requests = new double[patterns.size()];
        List<List<String>> answers = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            // Under a new name, the table is one that no cache has seen.
            Path cold = Files.createSymbolicLink(work.resolve(format + i), table);
            CountingFileSystem.BYTES.set(0);
            CountingFileSystem.REQUESTS.set(0);
            answers.add(find(format, cold, patterns.get(i)));
            fetched[i] = CountingFileSystem.BYTES.get() / 1e6;
            requests[i] = (double) CountingFileSystem.REQUESTS.get();
            Files.delete(cold);
        }
        print(format + "/fetched", median(fetched), "MB");
        print(format + "/most-fetched", DoubleStream.of(fetched).max().orElseThrow(), "MB");
        print(format + "/requests", median(requests), "requests");
        return answers;
    }

    private List<String> find(String format, Path table, String pattern) {
        return spark
                .read()
                .format(format)
                .load(CountingFileSystem.SCHEME + ":" + table)
                .where(col("message").contains(pattern))
                .collectAsList()
                .stream()
                .map(Row::toString)
                .sorted()
                .toList();
    }
}
