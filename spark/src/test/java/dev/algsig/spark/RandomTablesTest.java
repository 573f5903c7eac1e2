package dev.algsig.spark;

import static dev.algsig.spark.Sessions.plan;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded conditions and schemas give what they give on the same rows in Parquet. */
class RandomTablesTest {
    private static final int CONDITIONS = Integer.getInteger("conditions", 60);

    /** A value of each type that needs no nesting, from the column {@code id}. */
    private static final List<String> VALUES = List.of(
            "id % 2 = 0",
            "tinyint(id % 100)",
            "smallint(id)",
            "int(id)",
            "id * 99999999999",
            "float(id / 7)",
            "if(id % 4 = 1, double('NaN'), id / 3)",
            "cast(id / 7 AS DECIMAL(9, 2))",
            "cast(id / 7 AS DECIMAL(38, 20))",
            "concat('é', id)",
            "string(id) COLLATE UTF8_LCASE",
            "unhex(hex(id))",
            "date_from_unix_date(int(id * 1000 - 700000))",
            "timestamp_micros(id * 99999999999999 - 60000000000000000)",
            "cast(timestamp_micros(id) AS TIMESTAMP_NTZ)",
            "make_ym_interval(0, int(id))",
            "make_dt_interval(int(id))",
            "parse_json(concat('{\"a\": [', id, ']}'))");

    private final SparkSession spark = Sessions.interpreting();

    @TempDir
    Path folder;

    private Dataset<Row> saved(Dataset<Row> rows, String format, String name, String option, String value) {
        String path = "mock:" + folder.resolve(name);
        rows.write()
                .format(format)
                .option(option, value)
                .option("shardSize", "100k")
                .save(path);
        return spark.read().format(format).load(path);
    }

    private Dataset<Row> parquet(Dataset<Row> rows) {
        spark.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
        rows.write().parquet(folder.resolve("parquet").toString());
        return spark.read().parquet(folder.resolve("parquet").toString());
    }

    @Test
    void conditions() {
        RandomConditions random = new RandomConditions(new SplittableRandom(1));
        List<Row> rows = new ArrayList<>();
        for (int id = 0; id < 3000; id++) {
            byte[] text = random.text().getBytes(UTF_8);
            if (id % 9 == 0 && text.length > 0) {
                text[id % text.length] = (byte) 0xC3;
            }
            rows.add(RowFactory.create(id, id % 17 == 0 ? null : text));
        }
        Dataset<Row> parquet = parquet(spark.createDataFrame(rows, StructType.fromDDL("id INT, bytes BINARY"))
                .selectExpr(
                        "id", "if(id % 13 = 0, null, timestamp_seconds(id DIV 10)) AS at", "string(bytes) AS message"));
        List<Dataset<Row>> tables = Stream.of("packed", "cas")
                .map(layout -> saved(parquet, "algsig", layout, "layout", layout))
                .toList();
        int pushed = 0;
        for (int i = 0; i < CONDITIONS; i++) {
            String condition = random.condition(i % 4);
            Dataset<Row> found = tables.get(i / 4 % 2).where(condition).select("id");
            assertEquals(ids(parquet.where(condition).select("id")), ids(found), condition);
            pushed += plan(found).contains("search for") ? 1 : 0;
        }
        assertTrue(pushed > CONDITIONS / 2, pushed + " were pushed down");
    }

    private static List<Integer> ids(Dataset<Row> rows) {
        return rows.collectAsList().stream().map(row -> row.getInt(0)).sorted().toList();
    }

    /** Together, the three schemas have every one of {@link #VALUES}. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void schemas(int seed) {
        Random random = new Random(seed);
        List<String> columns = new ArrayList<>(List.of("concat('row ', id, '.') AS line"));
        IntStream.iterate(seed, i -> i < VALUES.size(), i -> i + 3)
                .forEach(i -> columns.add(nested(VALUES.get(i), random.nextInt(3), random) + " AS `c." + i + " é`"));
        Collections.shuffle(columns, random);
        Dataset<Row> parquet = parquet(spark.range(0, 1000, 1, 1).selectExpr(columns.toArray(String[]::new)));
        Dataset<Row> table = saved(parquet, "algsig", "algsig", "textColumn", "line");
        assertEquals(parquet.schema(), table.schema());
        assertEquals(shown(parquet), shown(table));
        String[] some = Stream.of(table.columns())
                .filter(_ -> random.nextBoolean())
                .map(name -> "`" + name + "`")
                .toList()
                .reversed()
                .toArray(String[]::new);
        assertEquals(
                shown(parquet.where("line LIKE '%77.'").selectExpr(some)),
                shown(table.where("line LIKE '%77.'").selectExpr(some)));
    }

    private static String nested(String value, int depth, Random random) {
        String inner = depth == 0 ? value : nested(value, depth - 1, random);
        String outer = depth == 0
                ? inner
                : List.of("slice(array(%s, null), 1, int(id %% 3))", "map(id, %s)", "named_struct('a', id, 'b', %s)")
                        .get(random.nextInt(3))
                        .formatted(inner);
        return "if(id %% %d = 0, null, %s)".formatted(2 + random.nextInt(9), outer);
    }

    private static List<String> shown(Dataset<Row> rows) {
        return rows.selectExpr("hex(string(struct(*)))").as(Encoders.STRING()).collectAsList().stream()
                .sorted()
                .toList();
    }
}
