package dev.algsig.spark;

import static dev.algsig.spark.Sessions.assertFails;
import static dev.algsig.spark.Sessions.plan;
import static dev.algsig.spark.Sessions.sorted;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
    private final SparkSession spark = Sessions.interpreting();
    private final String table = "logs" + System.nanoTime();

    @TempDir
    Path folder;

    /** Runs a statement, in which T stands for the table and L for a location. */
    private void sql(String statement) {
        spark.sql(statement.replaceAll("\\bT\\b", table).replaceAll("\\bL\\b", "'" + folder + "'"));
    }

    private DataFrameWriter<?> write(String columns) {
        return spark.sql("SELECT " + columns).write().format("algsig");
    }

    private void assertRows(String... rows) {
        assertEquals(List.of(rows), sorted(spark.table(table)));
    }

    @AfterEach
    void drop() {
        sql("DROP TABLE IF EXISTS T");
    }

    @Test
    void createInsertAndOverwrite() {
        sql(
                "CREATE TABLE T (n BIGINT NOT NULL, host VARCHAR(9), body STRING) USING algsig OPTIONS (textColumn 'body')");
        assertRows();
        sql("INSERT INTO T VALUES (1, 'a', 'x')");
        sql("INSERT INTO T (body, n) VALUES ('y', 2)");
        assertRows("[1,a,x]", "[2,null,y]");
        assertTrue(plan(spark.table(table).where("body = 'x'")).contains("search for"));
        sql("INSERT OVERWRITE T SELECT n + 1, host, body FROM T WHERE n = 2");
        assertRows("[3,null,y]");
    }

    @Test
    void saveAsTableInEveryMode() {
        write("'a' AS host, 'x' AS body").option("textColumn", "body").saveAsTable(table);
        assertFails("already exists", () -> write("'b' AS text").saveAsTable(table));
        write("'c' AS text").mode("ignore").saveAsTable(table);
        write("'y' AS body, 'd' AS host").mode("append").saveAsTable(table);
        assertRows("[a,x]", "[d,y]");
        sql("INSERT OVERWRITE T VALUES ('e', 'z')");
        assertRows("[e,z]");
        write("'w' AS line").mode("overwrite").saveAsTable(table);
        assertRows("[w]");
    }

    @Test
    void aTableAtALocationFollowsAppendsAndIsReplacedWhole() {
        sql("CREATE TABLE T USING algsig LOCATION L AS SELECT 1 AS n, 'a' AS text");
        sql("DROP TABLE T");
        assertFails("is not empty", () -> sql("CREATE TABLE T USING algsig LOCATION L AS SELECT 2 AS n, 'b' AS text"));
        sql("CREATE TABLE T USING algsig LOCATION L");
        assertRows("[1,a]");
        write("3 AS n, 'c' AS text").mode("append").save(folder.toString());
        sql("INSERT INTO T VALUES (4, 'd')");
        assertRows("[1,a]", "[3,c]", "[4,d]");
        sql("REPLACE TABLE T USING algsig LOCATION L AS SELECT 5 AS n, 'e' AS text");
        assertFails("the schema asks for m", () -> sql("REPLACE TABLE T (m INT, text STRING) USING algsig LOCATION L"));
        assertRows("[5,e]");
        sql("REPLACE TABLE T (text VARCHAR(9)) USING algsig LOCATION L");
        assertRows("[e]");
    }

    @Test
    void columnsAreNotAlteredInTheCatalogAlone() {
        sql("CREATE TABLE T USING algsig AS SELECT 1 AS n, 'a' AS text");
        for (String change :
                List.of("ADD COLUMN m INT", "DROP COLUMN n", "RENAME COLUMN n TO m", "ALTER COLUMN n TYPE BIGINT")) {
            assertFails("cannot be altered", () -> sql("ALTER TABLE T " + change));
        }
        sql("ALTER TABLE T ALTER COLUMN n COMMENT 'a number'");
        sql("INSERT INTO T VALUES (2, 'b')");
        assertRows("[1,a]", "[2,b]");
    }

    @Test
    void aRefusedTableIsNotListed() {
        assertFails("no column 'text'", () -> sql("CREATE TABLE T (n INT) USING algsig LOCATION L"));
        assertFails("no column 'text'", () -> sql("CREATE TABLE T (n INT) USING algsig"));
        assertFails("no partition", () -> sql("CREATE TABLE T (n INT, text STRING) USING algsig PARTITIONED BY (n)"));
        assertFails(
                "no partition",
                () -> write("1 AS n, 'a' AS text").partitionBy("n").saveAsTable(table));
        assertFalse(spark.catalog().tableExists(table));
    }

    @Test
    void aTableIsNeverDroppedBeforeARefusal() {
        spark.sql("SELECT 'p' AS name, 'parquet' AS text").write().saveAsTable(table);
        assertFails("left as it was", () -> sql("REPLACE TABLE T USING algsig AS SELECT 'a' AS text"));
        assertRefusesToReplace("[p,parquet]");
        write("'a' AS name, 'algsig' AS text").mode("overwrite").saveAsTable(table);
        assertFails(
                "left as it was",
                () -> write("* FROM " + table).mode("overwrite").saveAsTable(table));
        assertFails(
                "left as it was",
                () -> sql("REPLACE TABLE T USING algsig AS SELECT (SELECT max(text) FROM T) AS text"));
        assertRefusesToReplace("[a,algsig]");
    }

    private void assertRefusesToReplace(String row) {
        assertFails("no column 'text'", () -> write("1 AS n").mode("overwrite").saveAsTable(table));
        assertFails(
                "option index",
                () -> write("'a' AS text")
                        .option("index", "bad")
                        .mode("overwrite")
                        .saveAsTable(table));
        assertFails(
                "no partition",
                () -> write("1 AS n, 'a' AS text")
                        .partitionBy("n")
                        .mode("overwrite")
                        .saveAsTable(table));
        assertFails("no partition", () -> sql("REPLACE TABLE T (text STRING) USING algsig PARTITIONED BY (text)"));
        assertFails("no column 'text'", () -> sql("REPLACE TABLE T (n INT) USING algsig"));
        assertRows(row);
    }
}
