package dev.algsig.spark;

import static dev.algsig.spark.Sessions.assertFails;
import static dev.algsig.spark.Sessions.sorted;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A statement that would replace a table and fails leaves the table as it was. */
class ReplacementTest {
    private static final String FAILING = "SELECT CAST(raise_error('broken ' || id) AS STRING) AS text FROM range(1)";

    private final SparkSession spark = Sessions.interpreting();
    private final String database = "logs" + System.nanoTime();

    @TempDir
    Path folder;

    @BeforeEach
    void createDatabase() {
        spark.sql("CREATE DATABASE " + database + " LOCATION '" + folder.resolve("managed") + "'");
        spark.sql("USE " + database);
    }

    @AfterEach
    void dropDatabase() {
        spark.sql("USE default");
        spark.sql("DROP DATABASE " + database + " CASCADE");
    }

    private void create(boolean managed) {
        String location = managed ? "" : "LOCATION '" + folder.resolve("external") + "'";
        spark.sql("CREATE TABLE t USING algsig " + location + " AS SELECT 1 AS n, 'old' AS text");
    }

    private CatalogTable listed() {
        return spark.sessionState().catalog().getTempViewOrPermanentTableMetadata(new TableIdentifier("t"));
    }

    private String location() {
        return Path.of(listed().location()).toString();
    }

    private static DataFrameWriter<Row> overwrite(Dataset<Row> rows) {
        return rows.write().mode("overwrite");
    }

    /** Also asserts that no staged table is left, in the catalog or on disk. */
    private void assertRows(String... rows) {
        assertEquals(List.of(rows), sorted(spark.table("t")));
        assertEquals(List.of("[t]"), sorted(spark.sql("SHOW TABLES").select("tableName")));
        assertEquals(
                List.of(),
                Stream.of(folder.resolve("managed").toFile().list())
                        .filter(name -> !name.equals("t"))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aQueryThatFailsLosesNothing(boolean managed) {
        create(managed);
        assertFails("broken", () -> spark.sql("CREATE OR REPLACE TABLE t USING algsig AS " + FAILING));
        assertFails("broken", () -> spark.sql("INSERT OVERWRITE t SELECT 2, text FROM (" + FAILING + ")"));
        assertFails(
                "broken", () -> spark.sql(FAILING).writeTo("t").using("algsig").replace());
        assertFails(
                "broken", () -> overwrite(spark.sql(FAILING)).format("algsig").saveAsTable("t"));
        assertFails("broken", () -> overwrite(spark.sql(FAILING)).saveAsTable("t"));
        assertThrows(AnalysisException.class, () -> spark.sql("REPLACE TABLE t USING orc AS SELECT 'new' AS text"));
        assertFails(
                managed ? "its own folder" : "broken",
                () -> spark.sql("REPLACE TABLE t USING algsig LOCATION '" + location() + "' AS " + FAILING));
        assertRows("[1,old]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTableIsNotOverwrittenWithItsOwnRowsInAnotherFormat(boolean managed) {
        create(managed);
        String location = location();
        Dataset<Row> byPath = spark.read().format("algsig").load(location);
        for (Dataset<Row> rows : List.of(spark.table("t"), byPath)) {
            assertFails("left as it was", () -> overwrite(rows).saveAsTable("t"));
            assertFails("left as it was", () -> overwrite(rows).format("orc").saveAsTable("t"));
            assertFails("left as it was", () -> overwrite(rows).save(location));
            assertFails("left as it was", () -> overwrite(rows).json(folder.toString()));
        }
        assertRows("[1,old]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void filesOfAnotherFormatDoNotOverwriteATablesFolder(boolean managed) {
        create(managed);
        String location = location();
        Dataset<Row> rows = spark.sql("SELECT 'new' AS text");
        assertFails("left as it was", () -> overwrite(rows).parquet(location));
        assertFails(
                "left as it was", () -> overwrite(rows).option("path", location).saveAsTable("t"));
        assertFails(
                "left as it was", () -> overwrite(rows).option("path", location).saveAsTable("other"));
        assertFails(
                "left as it was",
                () -> spark.sql("INSERT OVERWRITE DIRECTORY '" + location + "' USING csv SELECT * FROM t"));
        assertRows("[1,old]");
        for (int i = 0; i < 2; i++) {
            overwrite(spark.table("t")).parquet(folder.resolve("export").toString());
        }
        assertEquals(
                List.of("[1,old]"),
                sorted(spark.read().parquet(folder.resolve("export").toString())));
    }

    @Test
    void aReplacementTakesTheOldTablesNameAndFolder() {
        create(true);
        String location = location();
        spark.sql("CACHE TABLE t");
        spark.sql("EXPLAIN REPLACE TABLE t USING algsig AS SELECT 'planned' AS text");
        assertRows("[1,old]");
        spark.sql("REPLACE TABLE t USING algsig OPTIONS (textColumn 'b') COMMENT 'new' AS SELECT 'x' AS a, 'y' AS b");
        spark.sql("INSERT INTO t VALUES ('v', 'w')");
        assertRows("[v,w]", "[x,y]");
        assertEquals(
                List.of(location, "MANAGED", "new"),
                List.of(
                        location(),
                        listed().tableType().name(),
                        listed().comment().get()));
        spark.sql("REPLACE TABLE t (text STRING) USING algsig");
        assertRows();
        overwrite(spark.sql("SELECT 'p' AS text, 2 AS n")).partitionBy("n").saveAsTable("t");
        assertRows("[p,2]");
        assertEquals("parquet", listed().provider().get());
        spark.sql("DROP TABLE t");
        assertFalse(Files.exists(Path.of(location)));
    }

    @Test
    void aPlainFileIsStillOverwritten() throws IOException {
        String file = Files.writeString(folder.resolve("file"), "old").toString();
        overwrite(spark.sql("SELECT 'new' AS text")).text(file);
        assertEquals(List.of("[new]"), sorted(spark.read().text(file)));
    }

    @Test
    void rowsThatAreReadFromTheTableOutOfThePlannersSightReplaceItSafely() {
        create(true);
        Dataset<Row> changed = spark.sql("SELECT n + 1 AS n, text FROM t");
        overwrite(spark.createDataFrame(changed.javaRDD(), changed.schema())).saveAsTable("t");
        assertRows("[2,old]");
    }
}
