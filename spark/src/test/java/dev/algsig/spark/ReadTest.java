package dev.algsig.spark;

import static dev.algsig.spark.Sessions.assertFails;
import static dev.algsig.spark.Sessions.plan;
import static dev.algsig.spark.Sessions.rows;
import static dev.algsig.spark.Sessions.sorted;
import static dev.algsig.spark.Sessions.texts;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoredRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's own answer, on the same rows in Parquet, is the right one. */
class ReadTest {
    private static final String LONG = "connection reset by peer";

    /** Texts and names with a special meaning somewhere between Spark and a store. */
    private static final List<String> ODD = Arrays.asList(
            null,
            "",
            " ",
            "a",
            "aaaa",
            "A",
            "abab",
            LONG,
            "the " + LONG + ", twice: " + LONG,
            LONG.toUpperCase(Locale.ROOT),
            "connection reset",
            " by peer",
            "user_id=7",
            "userXid=7",
            "100%",
            "100 percent",
            "back\\slash",
            "two\nlines",
            "nul\0byte",
            "café",
            "cafe\u0301",
            "CAFÉ",
            "é",
            "©",
            "😀x",
            "x😀😁",
            "日本語のテキスト",
            "\u6100\u6200",
            "a\uFFFDb",
            "\uFEFFa\uFFFE",
            "\uFDD0",
            "\uFDD0N-",
            "-",
            "line:9",
            "line:10",
            "line:011");

    private static final List<String> MALFORMED = List.of("ff", "61ff62", "c3", "a9", "636166c3", "eda080", "f09f98");

    @TempDir
    static Path folder;

    private static SparkSession spark;

    @BeforeAll
    static void writeTables() {
        spark = Sessions.local();
        List<byte[]> values = new ArrayList<>();
        ODD.forEach(odd -> values.add(odd == null ? null : odd.getBytes(UTF_8)));
        MALFORMED.forEach(hex -> values.add(HexFormat.of().parseHex(hex)));
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            rows.add(RowFactory.create(values.get(i), null));
            rows.add(RowFactory.create(null, values.get(i)));
            rows.add(RowFactory.create(values.get(i), new byte[0]));
        }
        values.forEach(value -> rows.add(RowFactory.create(value, value)));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 3000; i++) {
            String text = random.ints(8, 2, ODD.size()).mapToObj(ODD::get).collect(Collectors.joining());
            rows.add(RowFactory.create(("random:" + i).getBytes(UTF_8), text.getBytes(UTF_8)));
        }
        spark.createDataFrame(rows, StructType.fromDDL("name BINARY, text BINARY"))
                .selectExpr("string(name) AS name", "string(text) AS text")
                .write()
                .parquet(path("parquet"));
        parquet("8").write().format("algsig").option("shardSize", "100k").save(path("8"));
        parquet("16")
                .write()
                .format("algsig")
                .option("symbolBits", 16)
                .option("index", "dense")
                .save(path("16"));
        spark = Sessions.interpreting();
    }

    private static String path(String table) {
        return folder.resolve(table).toString();
    }

    private static Dataset<Row> parquet(String bits) {
        Dataset<Row> all = spark.read().schema(Sessions.RECORDS).parquet(path("parquet"));
        return bits.equals("8") ? all : all.where("text IS NULL OR is_valid_utf8(text)");
    }

    private static DataFrameReader read() {
        return spark.read().format("algsig");
    }

    private static List<String> bytes(Dataset<Row> rows) {
        return sorted(rows.selectExpr("hex(name)", "hex(text)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "16"})
    void givesBackEveryRow(String bits) {
        Dataset<Row> table = read().load(path(bits));
        assertEquals(Sessions.RECORDS, table.schema());
        assertEquals(bytes(parquet(bits)), bytes(table));
        assertEquals(parquet(bits).count(), table.count());
        for (String column : List.of("hex(name)", "hex(text)")) {
            assertEquals(sorted(parquet(bits).selectExpr(column)), sorted(table.selectExpr(column)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "contains(text, 'connection reset by peer')",
                "contains(text, 'a')",
                "contains(text, 'é')",
                "contains(text, '😀x')",
                "contains(text, 'ab')",
                "contains(text, '\uFFFD')",
                "contains(text, 'nowhere to be found')",
                "contains(text, 'café') OR contains(text, 'reset by peer, twice')",
                "contains(text, 'a') AND contains(text, 'connection reset') AND name LIKE '%7'",
                "(contains(text, 'aaaa') AND name IS NULL) OR text LIKE '%日本%'",
                "text LIKE '%reset by%'",
                "text LIKE '%user_id%'",
                "text LIKE '%user\\\\_id%'",
                "text LIKE '%100!%%' ESCAPE '!'",
                "text LIKE '%back\\\\\\\\slash%'",
                "text LIKE '%peer%connection%'",
                "text LIKE '_x'",
                "text LIKE '%two_lines%'",
                "text LIKE '_\uFFFDb'",
                "text LIKE '%RESET_BY%' COLLATE UTF8_LCASE",
                "text LIKE 'caf%'",
                "text LIKE '%peer'",
                "text LIKE 'aa%aa'",
                "text LIKE ANY ('%café%', '%user_id%')",
                "text LIKE ALL ('%caf_%', '%user_id%')",
                "text = 'abab'",
                "NOT contains(text, 'a')",
                "NOT (contains(text, 'café') OR contains(text, 'abab'))",
                "text NOT IN ('a', 'abab')",
                "text ILIKE '%RESET%'",
                "contains(lower(text), 'café')",
                "text RLIKE 'user.id=[0-9]'",
                "text IN ('a', 'é')",
                "text IN ('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'é')"
            })
    void pushesDownAndAgrees(String condition) {
        assertAgrees(condition, true, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "contains(text, '')",
                "contains(text, name)",
                "contains(name, 'café')",
                "NOT startswith(text, 'a')",
                "NOT contains(lower(text), 'a')",
                "text NOT RLIKE 'abab'",
                "text RLIKE 'a(?=b)'",
                "text RLIKE '\\\\w+'",
                "contains(text, 'café') OR text IS NULL",
                "contains(text, 'café') OR contains(text, '')",
                "contains(text, 'café') IS NULL",
                "contains(text COLLATE UTF8_LCASE, 'café')",
                "contains(text, 'cafe' COLLATE UNICODE_CI_AI)",
                "contains(text, 'reset' COLLATE UTF8_LCASE)",
                "text = 'a ' COLLATE UTF8_BINARY_RTRIM",
                "text IN ('café' COLLATE UTF8_LCASE, 'a')",
                "text IN ('a', NULL)",
                "text LIKE '%'",
                "text LIKE '_'",
                "text = ''",
                "text IN ('a', '')",
                "text IS NULL",
                "text IS NOT NULL"
            })
    void leavesToSparkAndAgrees(String condition) {
        assertAgrees(condition, false, false);
    }

    @Test
    void findsHalfACharacterAsSparkDoes() {
        assertAgrees("contains(text, string(X'A9'))", true, false);
        assertAgrees("contains(text, string(X'FF')) OR contains(text, 'abab')", true, false);
    }

    private static void assertAgrees(String condition, boolean pushedIn8, boolean pushedIn16) {
        for (String bits : List.of("8", "16")) {
            Dataset<Row> found = read().load(path(bits)).where(condition);
            assertEquals(bytes(parquet(bits).where(condition)), bytes(found), bits);
            assertEquals(bits.equals("8") ? pushedIn8 : pushedIn16, plan(found).contains("search for"), plan(found));
        }
    }

    @Test
    void aContainsLeavesSparkNoFilterAndNoTextToRead() {
        Dataset<Row> names =
                read().load(path("8")).where(col("text").contains(LONG)).select("name");
        int found = names.collectAsList().size();
        SparkPlan scan = names.queryExecution().executedPlan().collectLeaves().head();
        assertEquals(parquet("8").where(col("text").contains(LONG)).count(), found);
        assertEquals(found, scan.longMetric("numOutputRows").value());
        assertEquals(List.of("name"), List.of(scan.schema().fieldNames()));
        assertFalse(plan(names).contains("Filter "), plan(names));
    }

    @Test
    void aLimitReachesTheShards() {
        Dataset<Row> few =
                read().load(path("8")).where("contains(text, 'abab')").limit(7);
        assertTrue(plan(few).contains("limit 7"), plan(few));
        assertEquals(
                7, texts(few).stream().filter(text -> text.contains("abab")).count());
        assertEquals(
                1500,
                read().load(path("8")).offset(100).limit(1500).collectAsList().size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"text LIKE 'abab%'", "contains(text, 'abab') AND name LIKE '%77'", "text NOT IN ('a', 'é')"})
    void aLimitCountsOnlyRowsThatPassEveryCondition(String condition) {
        List<String> all = bytes(parquet("8").where(condition));
        assertEquals(all, bytes(read().load(path("8")).where(condition).limit(all.size())));
        List<String> few = bytes(read().load(path("8")).where(condition).limit(2));
        assertTrue(few.size() == 2 && all.containsAll(few), few::toString);
    }

    @Test
    void aTreeTooDeepForAQueryIsLeftToSpark() {
        String condition = "contains(text, 'abab')";
        for (int level = 0; level < 34; level++) {
            condition =
                    "contains(text, 'x%d') OR NOT contains(text, 'y%d') AND (%s)".formatted(level, level, condition);
        }
        assertAgrees(condition, false, false);
    }

    @Test
    void severalPathsAreOneTable() {
        for (String condition : List.of("true", "contains(text, 'abab')", "contains(text, string(X'A9'))")) {
            assertEquals(
                    bytes(parquet("8").union(parquet("16")).where(condition)),
                    bytes(read().load(path("8"), "mock:" + path("16")).where(condition)));
        }
    }

    @Test
    void aBadEscapeOrExpressionIsStillSparksError() {
        assertFails(
                "Unclosed group",
                () -> read().load(path("8")).where("text RLIKE 'nowhere('").count());
        assertFails(
                "escape character",
                () -> read().load(path("8"))
                        .where(col("text").like("%nowhere\\x%"))
                        .count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"8", "16"})
    void patternsGiveEveryMatch(String bits) {
        List<String> patterns = List.of("a", "aa", LONG, "reset by peer, twice", "😀", "x", "é", "nowhere");
        Function<String, String> symbols =
                text -> bits.equals("8") ? new String(text.getBytes(UTF_8), ISO_8859_1) : text;
        List<String> expected = new ArrayList<>();
        for (Row row : parquet(bits).where("is_valid_utf8(text)").collectAsList()) {
            String text = symbols.apply(row.getString(1));
            for (String pattern : patterns) {
                String sought = symbols.apply(pattern);
                for (int at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + 1)) {
                    expected.add(RowFactory.create(row.get(0), row.get(1), pattern, at, at + sought.length())
                            .toString());
                }
            }
        }
        Dataset<Row> matches = read().option("patterns", String.join("\r\n", patterns) + "\n\naa\n")
                .load(path(bits));
        assertEquals(List.of("name", "text", "pattern", "start", "end"), List.of(matches.columns()));
        assertEquals(expected.stream().sorted().toList(), sorted(matches.where("is_valid_utf8(text)")));
        assertEquals(3, matches.takeAsList(3).size());
    }

    @Test
    void patternsTakeFiltersCaseAndASeparator() {
        String table = path("small");
        rows(spark, "two\nlines of Café", "CAFÉ", "tea")
                .write()
                .format("algsig")
                .save(table);
        Dataset<Row> matches = read().option("patterns", "o\nl|café")
                .option("patternSeparator", "|")
                .option("ignoreCase", true)
                .load(table);
        assertEquals(
                List.of("[café,0,5]", "[café,13,18]", "[o\nl,2,5]"), sorted(matches.select("pattern", "start", "end")));
        assertEquals(List.of("CAFÉ"), texts(matches.where(col("text").contains("CAF"))));
        assertEquals(0, read().option("patterns", "").load(table).count());
    }

    @Test
    void hiddenColumnsLeadToTheRecordInItsStore() throws IOException {
        Row row = read().load(path("8"))
                .where("name = 'random:2999'")
                .select("_shard", "_id", "text")
                .head();
        try (Store store = Store.open(folder.resolve("8/shards").resolve(row.getString(0)));
                Snapshot snapshot = store.snapshot()) {
            StoredRecord record = snapshot.get(row.getLong(1)).orElseThrow();
            assertEquals("random:2999", record.name());
            assertEquals(row.getString(2), record.text());
        }
    }

    @Test
    void sqlReadsAView() {
        spark.sql("CREATE TEMPORARY VIEW logs USING algsig OPTIONS (path '" + path("8") + "')");
        assertEquals(
                bytes(parquet("8").where("text LIKE '%abab%' AND name LIKE '%1'")),
                bytes(spark.sql("SELECT * FROM logs WHERE TEXT LIKE '%abab%' AND name LIKE '%1'")));
    }

    @Test
    void patternsForACatalogsTableAreRefusedAndNotIgnored() {
        spark.sql("CREATE TABLE listed USING algsig OPTIONS (path '" + path("8") + "')");
        try {
            assertEquals(
                    bytes(parquet("8").where("contains(text, 'abab')")),
                    bytes(spark.table("listed").where("contains(text, 'abab')")));
            assertFails(
                    "only where the table is loaded",
                    () -> spark.read()
                            .option("patterns", "abab")
                            .table("listed")
                            .count());
            assertFails(
                    "only where the table is loaded",
                    () -> spark.sql("SELECT * FROM listed WITH (patterns = 'abab')")
                            .count());
        } finally {
            spark.sql("DROP TABLE listed");
        }
    }

    @Test
    void subqueriesOfOneTableKeepTheirOwnSearches() {
        String counts = "SELECT (SELECT count(*) FROM t WHERE contains(text, 'abab')),"
                + " (SELECT count(name) FROM t WHERE contains(text, 'café')), (SELECT count(text) FROM t)";
        parquet("8").createOrReplaceTempView("t");
        List<String> expected = sorted(spark.sql(counts));
        read().load(path("8")).createOrReplaceTempView("t");
        assertEquals(expected, sorted(spark.sql(counts)));
    }

    @Test
    void twoSearchesOfOneTableStayApart() {
        Function<Dataset<Row>, Dataset<Row>> both = table -> table.where("contains(text, 'abab')")
                .repartition(2)
                .union(table.where("contains(text, 'café')").repartition(2));
        assertEquals(bytes(both.apply(parquet("8"))), bytes(both.apply(read().load(path("8")))));
    }

    @Test
    void badReadsAreRefused() {
        assertFails("it does not exist", () -> read().load(path("missing")));
        assertFails("not an algsig table", () -> read().load(path("parquet")));
        assertFails("it does not exist", () -> read().load(path("8"), path("missing")));
        assertFails("needs a path", () -> read().load());
        assertFails(
                "ignoreCase applies only",
                () -> read().option("ignoreCase", true).load(path("8")));
        assertFails("surrogate", () -> read().option("patterns", "\uD83D").load(path("8")));
        assertFails(
                "the table has name STRING",
                () -> read().schema("text INT").load(path("8")).count());
    }
}
