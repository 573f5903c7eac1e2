package dev.algsig.sparkbench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Runs one race in a local Spark, and prints its figures. */
public final class Main {
    private Main() {}

    /** Takes the target's ID, a folder to work in, the number of patterns from each corpus, and the corpora's files. */
    public static void main(String[] arguments) throws IOException {
        Path work = Path.of(arguments[1]);
        int patterns = Integer.parseInt(arguments[2]);
        List<Path> corpora = Stream.of(arguments).skip(3).map(Path::of).toList();
        try (SparkSession spark = SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.local.dir", work.resolve("scratch").toString())
                .config("spark.sql.warehouse.dir", work.resolve("warehouse").toString())
                .config("spark.hadoop.fs." + CountingFileSystem.SCHEME + ".impl", CountingFileSystem.class.getName())
                .getOrCreate()) {
            switch (arguments[0]) {
                case "D1" -> ContainsRace.run(spark, work, corpora, patterns);
                case "D2" -> RemoteRace.run(spark, work, corpora.getFirst(), patterns);
                default -> throw new IllegalArgumentException("there is no target " + arguments[0]);
            }
        }
    }
}
