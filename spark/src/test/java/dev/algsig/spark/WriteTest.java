package dev.algsig.spark;

import static dev.algsig.spark.Sessions.assertFails;
import static dev.algsig.spark.Sessions.shardsOnDisk;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.GaloisField;
import dev.algsig.match.Match;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriteTest {
    private final SparkSession spark = Sessions.local();

    @TempDir
    Path folder;

    private Path table;

    @BeforeEach
    void nameTable() {
        table = folder.resolve("a 100% table");
    }

    private DataFrameWriter<Row> write(String... texts) {
        return Sessions.rows(spark, texts).write().format("algsig");
    }

    private Dataset<Row> load(Object path) {
        return spark.read().format("algsig").load(path.toString());
    }

    private List<String> texts(Object path) {
        return Sessions.texts(load(path));
    }

    private Path onlyShard() {
        assertEquals(1, shardsOnDisk(table).size());
        return table.resolve("shards").resolve(shardsOnDisk(table).iterator().next());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mock:"})
    void everySaveModeActsAsForParquet(String scheme) {
        String path = scheme + table;
        write("a", "b").save(path);
        assertEquals(
                "PATH_ALREADY_EXISTS",
                assertThrows(AnalysisException.class, () -> write("c").save(path))
                        .getCondition());
        write("d").mode("ignore").save(path);
        assertEquals(List.of("a", "b"), texts(path));
        write("e").mode("append").save(path);
        assertEquals(List.of("a", "b", "e"), texts(path));
        write("f").mode("overwrite").save(path);
        assertEquals(List.of("f"), texts(path));
        write().mode("overwrite").save(path);
        assertEquals(List.of(), texts(path));
        for (String mode : List.of("ignore", "append", "overwrite")) {
            write(mode).mode(mode).save(path + mode);
            assertEquals(List.of(mode), texts(path + mode));
        }
    }

    @Test
    void aShardIsAStoreWithTheOptionsOfTheFirstWrite() throws IOException {
        write("😀x")
                .option("symbolBits", 16)
                .option("alpha", "0x100")
                .option("index", "DENSE")
                .option("minPattern", 5)
                .save(table.toString());
        write("😀x").mode("append").save(table.toString());
        assertFails(
                "only an overwrite changes the settings",
                () -> write("c").option("index", "sparse").mode("append").save(table.toString()));
        StoreSettings expected = StoreSettings.builder()
                .field(GaloisField.of(16, 0x100))
                .index(IndexKind.DENSE)
                .minPattern(5)
                .build();
        assertEquals(2, shardsOnDisk(table).size());
        for (String shard : shardsOnDisk(table)) {
            try (Store store = Store.open(table.resolve("shards").resolve(shard));
                    Snapshot snapshot = store.snapshot()) {
                snapshot.check();
                assertEquals(expected, store.settings());
                assertEquals(List.of(new Match(0, 2, 3, 0)), store.search("x"));
            }
        }
    }

    @Test
    void anAppendMayNameTheDefaultIndexOfTheFirstRelease() {
        write("a").save(table.toString());
        write("b").option("index", "sparse").mode("append").save(table.toString());
        assertEquals(2, spark.read().format("algsig").load(table.toString()).count());
    }

    @ParameterizedTest
    @CsvSource({
        "alpha, 2, PACKED, BLOCKS",
        "index, none, PACKED, NONE",
        "layout, cas, CAS, SPARSE",
        "index, sparse, CAS, SPARSE",
        "minPattern, 8, CAS, SPARSE"
    })
    void aTableIsPackedUnlessAnOptionNeedsACas(String option, String value, Layout layout, IndexKind index)
            throws IOException {
        write("a").option(option, value).save(table.toString());
        try (Store store = Store.open(onlyShard())) {
            assertEquals(
                    List.of(layout, index),
                    List.of(store.settings().layout(), store.settings().index()));
        }
    }

    @Test
    void columnsAreFoundByNameOrOption() {
        Dataset<Row> rows = Sessions.rows(spark, "a");
        rows.select(col("text").as("TEXT"), col("name"))
                .write()
                .format("algsig")
                .save(table.toString());
        rows.toDF("the.url", "bo`dy")
                .write()
                .format("algsig")
                .option("nameColumn", "the.url")
                .option("textColumn", "bo`dy")
                .mode("append")
                .save(table.toString());
        rows.select(col("text").as("value"))
                .write()
                .format("algsig")
                .mode("append")
                .save(table.toString());
        assertEquals(
                "[[name of a,a], [name of a,a], [null,a]]",
                load(table).collectAsList().toString());
    }

    @Test
    void badWritesAreRefusedAndLeaveNothing() {
        Dataset<Row> rows = Sessions.rows(spark, "a");
        Map<String, DataFrameWriter<Row>> writes = Map.of(
                "a name of its own",
                        rows.select(col("text"), lit(1).as("day"), lit(2).as("DAY"))
                                .write(),
                "no column 'text' among [url, body]", rows.toDF("url", "body").write(),
                "'name' is INT", rows.withColumn("name", lit(1)).write().option("nameColumn", "name"),
                "UTF8_LCASE", rows.selectExpr("text COLLATE UTF8_LCASE").write(),
                "no partition columns", rows.write().partitionBy("name"),
                "index cannot be 'btree'", rows.write().option("index", "btree"),
                "shardSize cannot be '0'", rows.write().option("shardSize", 0),
                "with its unit", rows.write().option("retention", 7),
                "needs an index", rows.write().option("index", "none").option("minPattern", 8),
                "not valid UTF-8", rows.selectExpr("string(X'FF')").write().option("symbolBits", 16));
        writes.forEach((words, write) ->
                assertFails(words, () -> write.format("algsig").save(table.toString())));
        assertFalse(Files.exists(table));
    }

    @Test
    void otherFilesAreNeverOverwritten() throws IOException {
        Path notes = Files.writeString(Files.createDirectory(table).resolve("notes"), "mine");
        assertThrows(AnalysisException.class, () -> write("a").save(table.toString()));
        assertFails("is not empty", () -> write("a").mode("overwrite").save(table.toString()));
        assertFails("is not empty", () -> write("a").mode("append").save(notes.toString()));
        assertEquals("mine", Files.readString(notes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mock:"})
    void aFailedJobChangesNothing(String scheme) {
        write("old").save(scheme + table);
        Dataset<Row> failing =
                spark.range(0, 8, 1, 1).selectExpr("if(id = 5, raise_error('broken row'), string(id)) AS text");
        for (String mode : List.of("append", "overwrite")) {
            assertFails(
                    "broken row",
                    () -> failing.write()
                            .format("algsig")
                            .option("shardSize", 16)
                            .mode(mode)
                            .save(scheme + table));
            assertEquals(List.of("old"), texts(scheme + table));
            assertEquals(1, shardsOnDisk(table).size());
        }
    }

    @Test
    void aRetriedTaskLeavesNoDuplicate() {
        spark.range(0, 8, 1, 2)
                .filter((FilterFunction<Long>) id -> {
                    if (id % 4 == 3 && TaskContext.get().attemptNumber() == 0) {
                        throw new IOException("once");
                    }
                    return true;
                })
                .selectExpr("string(id)")
                .write()
                .format("algsig")
                .option("shardSize", 16)
                .save(table.toString());
        assertEquals(List.of("0", "1", "2", "3", "4", "5", "6", "7"), texts(table));
        assertEquals(4, shardsOnDisk(table).size());
    }

    @Test
    void aTaskThatFailsInItsCommitIsRetried() {
        MockFileSystem.UPLOADS_TO_FAIL.set(1);
        write("a").save("mock:" + table);
        assertEquals(0, MockFileSystem.UPLOADS_TO_FAIL.get());
        assertEquals(List.of("a"), texts("mock:" + table));
        assertEquals(1, shardsOnDisk(table).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mock:"})
    void aReaderKeepsItsVersionThroughAnOverwrite(String scheme) {
        String path = scheme + table;
        write("a").save(path);
        Dataset<Row> first = load(path);
        write("b").mode("overwrite").save(path);
        Dataset<Row> second = load(path);
        assertEquals(List.of("a"), Sessions.texts(first));
        write("c").mode("overwrite").option("retention", 0).save(path);
        assertFails("load it again", second::collectAsList);
        load(path)
                .selectExpr("upper(text)")
                .write()
                .format("algsig")
                .mode("overwrite")
                .option("retention", 0)
                .save(path);
        assertEquals(List.of("C"), texts(path));
        assertEquals(1, shardsOnDisk(table).size());
    }

    @Test
    void aCachedVersionDoesNotHideALaterOne() {
        write("").save(table.toString());
        Dataset<Row> cached = load(table).cache();
        assertEquals(1, cached.count());
        write("b").mode("append").save(table.toString());
        assertEquals(List.of("", "b"), texts(table));
        assertEquals(List.of("b"), Sessions.texts(load(table).where("contains(text, 'b')")));
        assertEquals(List.of(""), Sessions.texts(cached));
        cached.unpersist();
    }

    @Test
    void unsupportedWritesFailAndChangeNothing() {
        write("a").save(table.toString());
        load(table).createOrReplaceTempView("kept");
        assertThrows(AnalysisException.class, () -> spark.sql("INSERT OVERWRITE kept VALUES ('b', 'b')"));
        for (String mode : List.of("error", "append")) {
            assertFails(
                    "is not empty",
                    () -> write("b").option("path", table.toString()).mode(mode).saveAsTable("saved"));
        }
        assertEquals(List.of("a"), texts(table));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mock:"})
    void damageIsAnErrorUntilItIsMended(String scheme) throws IOException {
        write("ab".repeat(20_000))
                .option("layout", "cas")
                .option("index", "none")
                .save(scheme + table);
        Path segment = onlyShard().resolve("1.seg");
        byte[] sound = Files.readAllBytes(segment);
        byte[] damaged = sound.clone();
        damaged[20_000] ^= 1;
        Files.write(segment, damaged);
        Dataset<Row> found = load(scheme + table).where("contains(text, 'abc')");
        assertFails("cannot read the shard " + scheme + onlyShard(), found::count);
        Files.delete(segment);
        Files.write(segment, sound);
        assertEquals(0, found.count());
    }

    @Test
    void aShardThatWasChangedOutsideSparkIsRefused() throws IOException {
        write("a").save(table.toString());
        try (Store store = Store.open(onlyShard());
                StoreWriter writer = store.writer()) {
            writer.add("stray", "b");
            writer.commit();
        }
        assertFails("has changed since Spark wrote it", () -> texts(table));
    }

    @Test
    void aCopyWithHadoopsChecksumFilesStillWorks() throws IOException {
        Path original = folder.resolve("original");
        write("a").save(original.toString());
        Configuration configuration = new Configuration();
        FileSystem local = FileSystem.getLocal(configuration);
        FileUtil.copy(
                local,
                new org.apache.hadoop.fs.Path(original.toString()),
                local,
                new org.apache.hadoop.fs.Path(table.toString()),
                true,
                configuration);
        assertTrue(Files.exists(onlyShard().resolve(".manifest.crc")));
        try (Store store = Store.open(onlyShard())) {
            assertEquals(1, store.search("a").size());
        }
        write("b").mode("append").save(table.toString());
        assertEquals(List.of("a", "b"), texts(table));
        assertEquals(List.of("a", "b"), texts("mock:" + table));
    }

    @Test
    void theRegisteredClassLoadsOnJava17() throws IOException {
        ClassModel model = ClassFile.of().parse(Path.of("target/classes/dev/algsig/spark/AlgsigSource.class"));
        assertEquals(ClassFile.JAVA_17_VERSION, model.majorVersion());
        for (PoolEntry entry : model.constantPool()) {
            if (entry instanceof ClassEntry used && used.asInternalName().startsWith("dev/algsig")) {
                assertEquals(model.thisClass(), used);
            }
        }
    }
}
