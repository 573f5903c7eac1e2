package dev.algsig.spark;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.function.Executable;

/** Spark on the loopback interface, and small tables in it. */
public final class Sessions {
    static final StructType RECORDS = StructType.fromDDL("name STRING, text STRING");

    private Sessions() {}

    static SparkSession.Builder on(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 2)
                .config(
                        "spark.sql.warehouse.dir",
                        Path.of("target", "warehouse").toAbsolutePath().toString())
                .config("spark.hadoop.fs.mock.impl", MockFileSystem.class.getName());
    }

    /** Returns the session that tests in local mode share. A task may fail once. */
    public static SparkSession local() {
        return on("local[2,2]").getOrCreate();
    }

    /** Returns a row for each text, named after it. */
    public static Dataset<Row> rows(SparkSession spark, String... texts) {
        return spark.createDataFrame(
                Stream.of(texts)
                        .map(text -> RowFactory.create("name of " + text, text))
                        .toList(),
                RECORDS);
    }

    static List<String> texts(Dataset<Row> rows) {
        return rows.select("text").collectAsList().stream()
                .map(row -> row.getString(0))
                .sorted()
                .toList();
    }

    public static List<String> sorted(Dataset<Row> rows) {
        return rows.collectAsList().stream().map(Row::toString).sorted().toList();
    }

    public static String plan(Dataset<Row> rows) {
        return rows.queryExecution().executedPlan().toString();
    }

    /** Returns a session that compiles no class for each query. That changes no result. */
    static SparkSession interpreting() {
        SparkSession session = local().newSession();
        session.conf().set("spark.sql.codegen.wholeStage", false);
        session.conf().set("spark.sql.maxMetadataStringLength", 1000);
        return session;
    }

    public static Set<String> shardsOnDisk(Path table) {
        String[] names = table.resolve("shards").toFile().list((_, name) -> !name.startsWith("."));
        return names == null ? Set.of() : Set.of(names);
    }

    /** Asserts that something fails, with these words in its message or in that of a cause. */
    public static void assertFails(String words, Executable action) {
        Throwable thrown = assertThrows(Exception.class, action);
        assertTrue(
                Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(words)),
                () -> "expected '" + words + "' in " + thrown);
    }
}
