package dev.algsig.spark;

import static dev.algsig.spark.Sessions.assertFails;
import static dev.algsig.spark.Sessions.plan;
import static dev.algsig.spark.Sessions.shardsOnDisk;
import static dev.algsig.spark.Sessions.sorted;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.spark.internal.shard.ColumnFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnsTest {
    private final SparkSession spark = Sessions.interpreting();

    @TempDir
    Path table;

    private DataFrameWriter<Row> write(String columns) {
        return spark.sql("SELECT " + columns).write().format("algsig").mode("append");
    }

    private Dataset<Row> load() {
        return spark.read().format("algsig").load(table.toString());
    }

    @Test
    void anAppendFindsColumnsByNameAndLosesNone() {
        write("1 AS n, 'a' AS host, 'x' AS body").option("textColumn", "body").save(table.toString());
        write("'y' AS BODY, 2 AS n, 'b' AS host").save(table.toString());
        for (String other : List.of(
                "3 AS n, 'z' AS body",
                "3L AS n, 'c' AS host, 'z' AS body",
                "3 AS n, 'c' AS host, 'z' AS body, 4 AS m")) {
            assertFails(
                    "only an overwrite changes the columns", () -> write(other).save(table.toString()));
        }
        assertFails(
                "with textColumn=body",
                () -> write("3 AS n, 'c' AS host, 'z' AS body")
                        .option("textColumn", "host")
                        .save(table.toString()));
        assertEquals(List.of("[1,a,x]", "[2,b,y]"), sorted(load()));
        write("'z' AS body").mode("overwrite").option("keepColumns", true).save(table.toString());
        write("'w' AS body").save(table.toString());
        assertEquals(List.of("[w]", "[z]"), sorted(load().select("body")));
    }

    @Test
    void columnsThatCannotBeStoredAreRefusedBeforeAnythingIsWritten() {
        String path = table.resolve("new").toString();
        assertFails(
                "Parquet cannot hold",
                () -> write("'a' AS text, make_interval(1) AS x").save(path));
        assertFails(
                "cast it to TIMESTAMP",
                () -> write("'a' AS text, 1 AS x").option("timeColumn", "x").save(path));
        // Spark takes a dotless i for an i, so a condition on the one would be applied to the other.
        assertFails(
                "a name of its own",
                () -> write("'a' AS text, 1 AS id, 2 AS `ıd`").save(path));
        assertFails("empty group", () -> write("'a' AS text, struct() AS x").save(path));
        assertFalse(Files.exists(Path.of(path)));
    }

    @Test
    void addedColumnsGiveWayToTheTablesOwn() {
        write("'own' AS _id, 7 AS start, named_struct('a', 1, 'b', 2) AS pair, 'abab' AS text")
                .save(table.toString());
        Dataset<Row> matches =
                spark.read().format("algsig").option("patterns", "ab").load(table.toString());
        assertEquals(
                List.of("[own,0,7,0,2]", "[own,0,7,2,2]"),
                sorted(matches.select("_id", "__id", "start", "_start", "pair.b")));
    }

    @Test
    void tablesOfOtherColumnsAreNotLoadedTogether() {
        write("1 AS n, 'a' AS text").save(table + "/a");
        write("1L AS n, 'a' AS text").save(table + "/b");
        assertFails(
                "take their union",
                () -> spark.read()
                        .format("algsig")
                        .load(table + "/a", table + "/b")
                        .count());
    }

    @Test
    void timesSkipShardsEvenBeyondWhatARecordHolds() {
        long far = Long.MAX_VALUE - 9;
        for (String micros : List.of("5", "null", far + ", " + (far + 1), "-" + far)) {
            write("timestamp_micros(explode) AS at, 'a' AS text FROM explode(array(%s)) AS t(explode)"
                            .formatted(micros.equals("null") ? "bigint(null)" : micros))
                    .save(table.toString());
        }
        assertFinds("at = timestamp_micros(5)", 1, "[5]");
        assertFinds("at > timestamp_micros(" + far + ")", 1, "[" + (far + 1) + "]");
        assertFinds("at <= timestamp_micros(5)", 2, "[-" + far + "]", "[5]");
        assertFinds("at BETWEEN timestamp_micros(6) AND timestamp_micros(7)", 0);
        assertFinds("at IS NULL", 4, "[null]");
    }

    private void assertFinds(String condition, int shards, String... micros) {
        Dataset<Row> found = load().where(condition).selectExpr("unix_micros(at)");
        assertEquals(List.of(micros), sorted(found));
        assertTrue(plan(found).contains(", " + shards + " shards"), plan(found));
    }

    @Test
    void damageToTheColumnFileIsAnError() throws IOException {
        write("md5('a') AS hash, 'a' AS text").save(table.toString());
        Path file =
                table.resolve("shards/" + shardsOnDisk(table).iterator().next()).resolve(ColumnFile.NAME);
        byte[] sound = Files.readAllBytes(file);
        for (int at : List.of(50, sound.length - 30, sound.length - 6)) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 1;
            Files.write(file, damaged);
            assertFails("cannot read the shard", () -> load().collectAsList());
        }
    }
}
