package dev.algsig.spark;

import static dev.algsig.spark.Sessions.shardsOnDisk;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two executors, each a process of its own, under a master and workers in this one. */
@Timeout(300)
class ClusterTest {
    private static final int ROWS = 4000;
    private static final int DRIVER_AND_EXECUTORS = 3;

    private static SparkSession spark;

    @TempDir
    Path table;

    @BeforeAll
    static void startCluster() throws IOException {
        SparkSession.getDefaultSession().foreach(session -> {
            session.stop();
            return session;
        });
        // Spark's launcher insists on this folder. The executors take their jars from this class path.
        Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
        spark = Sessions.on("local-cluster[2,1,512]")
                .config("spark.executor.memory", "512m")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.executor.extraJavaOptions", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1")
                .config("spark.executorEnv.JAVA_HOME", System.getProperty("java.home"))
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.locality.wait", "5min")
                .getOrCreate();
    }

    /** One that has died is replaced, and shards move when its replacement arrives. */
    @BeforeEach
    void awaitExecutors() throws InterruptedException {
        while (spark.sparkContext().getExecutorMemoryStatus().size() != DRIVER_AND_EXECUTORS) {
            Thread.sleep(50);
        }
    }

    @AfterAll
    static void stopCluster() {
        spark.stop();
    }

    /** Returns rows in four partitions, which pass through a trap on their way. */
    private static Dataset<Row> rows(FilterFunction<Long> trap) {
        return spark.range(0, ROWS, 1, 4)
                .filter(trap)
                .selectExpr("concat('row:', id) AS name", "concat('é ', md5(string(id)), ' 日本 ', id % 7) AS text");
    }

    private static boolean isFirstAttempt() {
        return TaskContext.get().attemptNumber() == 0;
    }

    private void assertHoldsEachRowOnce(String path) {
        Dataset<Row> stored = spark.read().format("algsig").load(path);
        assertEquals(
                rows(_ -> true).collectAsList(),
                stored.collectAsList().stream()
                        .sorted(Comparator.comparingInt(
                                row -> Integer.parseInt(row.getString(0).substring(4))))
                        .toList());
        assertEquals(Set.copyOf(stored.select("_shard").as(Encoders.STRING()).collectAsList()), shardsOnDisk(table));
    }

    @Test
    void aTaskFailsOnceAndShardsAreSearchedWhereTheyAreCached() {
        String path = "mock:" + table;
        rows(id -> {
                    if (id == 1900 && isFirstAttempt()) {
                        throw new IOException("once");
                    }
                    return true;
                })
                .write()
                .format("algsig")
                .option("shardSize", "10k")
                .save(path);
        assertHoldsEachRowOnce(path);

        Dataset<Row> stored = spark.read().format("algsig").load(path);
        assertEquals(
                Sessions.texts(rows(_ -> true).where("text LIKE '%日本 3%'")),
                Sessions.texts(stored.where("text LIKE '%日本 3%'")));
        String md5Of1 = "c4ca4238a0b923820dcc509a6f75849b";
        assertEquals(
                "[[row:1,3]]",
                spark.read()
                        .format("algsig")
                        .option("patterns", md5Of1 + "\nabsent")
                        .load(path)
                        .select("name", "start")
                        .collectAsList()
                        .toString());

        Map<Long, Long> fetches = new HashMap<>();
        for (Row executor : stored.where("contains(text, 'é')")
                .select("name")
                .map(
                        (MapFunction<Row, Row>)
                                _ -> RowFactory.create(ProcessHandle.current().pid(), MockFileSystem.BYTES_READ.get()),
                        Encoders.row(StructType.fromDDL("pid LONG, fetched LONG")))
                .collectAsList()) {
            fetches.put(executor.getLong(0), executor.getLong(1));
        }
        assertEquals(2, fetches.size());
        assertFalse(fetches.containsKey(ProcessHandle.current().pid()));
        // The first query has read everything, and no executor has fetched a byte of it again.
        assertEquals(
                FileUtils.sizeOfDirectory(table.resolve("shards").toFile()),
                fetches.values().stream().mapToLong(bytes -> bytes).sum());
    }

    @Test
    void columnsAndConditionsTravelToExecutors() {
        Dataset<Row> logs = rows(_ -> true)
                .selectExpr(
                        "timestamp_seconds(length(name)) AS at",
                        "map(name, array(1.5, null)) AS tags",
                        "text AS message");
        logs.write().format("algsig").save(table.toString());
        String condition =
                "message ILIKE '%É A%' AND message RLIKE '日本 [12]' AND NOT contains(message, 'ff') AND at > timestamp_seconds(7)";
        List<String> expected = Sessions.sorted(logs.where(condition));
        assertFalse(expected.isEmpty());
        assertEquals(
                expected,
                Sessions.sorted(
                        spark.read().format("algsig").load(table.toString()).where(condition)));
    }

    @Test
    void anExecutorDiesHalfwayThroughAShard() {
        rows(id -> {
                    if (id == 900 && isFirstAttempt()) {
                        Runtime.getRuntime().halt(1);
                    }
                    return true;
                })
                .write()
                .format("algsig")
                .option("shardSize", "20k")
                .save(table.toString());
        assertHoldsEachRowOnce(table.toString());
    }
}
