package dev.algsig.spark.internal.table;

import static dev.algsig.spark.Sessions.assertFails;
import static dev.algsig.spark.Sessions.shardsOnDisk;
import static org.apache.spark.sql.SaveMode.Append;
import static org.apache.spark.sql.SaveMode.ErrorIfExists;
import static org.apache.spark.sql.SaveMode.Ignore;
import static org.apache.spark.sql.SaveMode.Overwrite;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.spark.MockFileSystem;
import dev.algsig.spark.MockFileSystem.Fault;
import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardSettings;
import dev.algsig.spark.internal.shard.TimeRange;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commit protocol, without Spark: a shard here is an empty folder. */
class TransactionTest {
    @TempDir
    Path table;

    private TableFolder folder;
    private MockFileSystem mock;
    private Instant now = Instant.parse("2026-01-01T00:00:00Z");

    private void on(String kind) throws IOException {
        Configuration configuration = new Configuration();
        org.apache.hadoop.fs.Path path =
                new org.apache.hadoop.fs.Path((kind.equals("local") ? "file:" : "mock:") + table);
        if (kind.equals("local")) {
            folder = TableFolder.at(path, configuration);
        } else {
            mock = new MockFileSystem();
            mock.initialize(path.toUri(), configuration);
            mock.conditional = kind.equals("conditional");
            folder = new TableFolder(mock, path, configuration);
        }
    }

    private Transaction begin(SaveMode mode, String... option) throws IOException {
        Map<String, String> options = option.length == 0 ? Map.of() : Map.of(option[0], option[1]);
        return new Transaction(
                folder,
                mode,
                TableSchema.NAME_AND_TEXT,
                new SourceOptions(new CaseInsensitiveStringMap(options)),
                () -> now);
    }

    private Shard shard(Transaction write, long attempt) throws IOException {
        String name = write.id().shard(0, attempt, 0);
        Files.createDirectories(table.resolve("shards").resolve(name));
        return new Shard(name, 1, 1, 1, 0, 0, TimeRange.NONE);
    }

    private Shard commit(Transaction write) throws IOException {
        Shard shard = shard(write, 0);
        try {
            write.commit(List.of(shard));
        } catch (IOException | RuntimeException e) {
            write.abort();
            throw e;
        }
        return shard;
    }

    private List<Shard> visible() throws IOException {
        return folder.versions().latest().map(TableManifest::shards).orElse(List.of());
    }

    private void assertOnDisk(Shard... shards) {
        assertEquals(Stream.of(shards).map(Shard::name).collect(Collectors.toSet()), shardsOnDisk(table));
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "rename", "conditional"})
    void concurrentAppendsAllCommit(String kind) throws Exception {
        on(kind);
        Set<Shard> written = new HashSet<>();
        try (ExecutorService writers = Executors.newFixedThreadPool(6)) {
            Callable<Shard> append = () -> commit(begin(Append));
            for (Future<Shard> shard : writers.invokeAll(Collections.nCopies(30, append))) {
                written.add(shard.get());
            }
        }
        assertEquals(30, visible().size());
        assertEquals(written, Set.copyOf(visible()));
        assertOnDisk(written.toArray(Shard[]::new));
        assertEquals(30, table.resolve("versions").toFile().list().length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rename", "conditional"})
    void theLoserOfARaceCommitsOnTopOfTheWinner(String kind) throws IOException {
        on(kind);
        List<Shard> order = new ArrayList<>();
        mock.rival = () -> order.add(commit(begin(Append)));
        order.add(commit(begin(Append)));
        assertEquals(2, order.size());
        assertEquals(order, visible());
    }

    @Test
    void aTakenVersionIsNotReplacedOnALocalDisk() throws IOException {
        on("local");
        Shard first = commit(begin(Append));
        assertFalse(folder.versions()
                .publish(new TableManifest(
                        1,
                        WriteId.fresh(0),
                        0,
                        ShardSettings.defaults(Layout.PACKED),
                        TableSchema.NAME_AND_TEXT,
                        List.of(),
                        List.of())));
        assertEquals(List.of(first), visible());
    }

    @Test
    void ofTwoCreationsOneWins() throws IOException {
        on("local");
        Transaction refused = begin(ErrorIfExists);
        Transaction ignored = begin(Ignore);
        Shard winner = commit(begin(ErrorIfExists));
        assertFails("created the table meanwhile", () -> commit(refused));
        commit(ignored);
        assertEquals(List.of(winner), visible());
        assertOnDisk(winner);
    }

    @Test
    void anAppendFollowsAnOverwriteUnlessThatChangedTheSettings() throws IOException {
        on("local");
        commit(begin(Append));
        Transaction append = begin(Append);
        Transaction late = begin(Append);
        Shard pending = shard(append, 0);
        Shard overwritten = commit(begin(Overwrite, "retention", "0"));
        append.commit(List.of(pending));
        assertEquals(List.of(overwritten, pending), visible());
        assertOnDisk(overwritten, pending);
        Shard wide = commit(begin(Overwrite, "symbolBits", "16"));
        assertFails("cannot be appended", () -> commit(late));
        assertEquals(List.of(wide), visible());
    }

    @Test
    void theShardsOfALosingAttemptAreDeleted() throws IOException {
        on("local");
        Transaction write = begin(Append);
        shard(write, 1);
        Shard winner = commit(write);
        assertEquals(List.of(winner), visible());
        assertOnDisk(winner);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rename", "conditional"})
    void aCommitWhoseReplyIsLostSucceedsOnce(String kind) throws IOException {
        on(kind);
        mock.fault = Fault.REPLY_LOST;
        Shard shard = commit(begin(Append));
        assertEquals(List.of(shard), visible());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rename", "conditional"})
    void aCommitInDoubtKeepsItsShards(String kind) throws IOException {
        on(kind);
        mock.fault = Fault.REQUEST_LOST;
        assertFails("may yet have taken effect", () -> commit(begin(Append)));
        assertFalse(folder.isTaken());
        mock.fault = Fault.CONNECTION_LOST;
        assertFails("may yet have taken effect", () -> commit(begin(Append)));
        assertEquals(2, shardsOnDisk(table).size());
        on(kind);
        assertTrue(shardsOnDisk(table).contains(visible().getFirst().name()));
    }

    @Test
    void aShardThatTheDriverCannotSeeIsNotCommitted() throws IOException {
        on("local");
        Transaction write = begin(Append);
        assertFails(
                "all executors share",
                () -> write.commit(List.of(new Shard(write.id().shard(0, 0, 0), 1, 1, 1, 0, 0, TimeRange.NONE))));
        assertFalse(folder.isTaken());
    }

    @Test
    void replacedShardsStayForTheRetention() throws IOException {
        on("local");
        Shard old = commit(begin(Append));
        now = now.plus(Duration.ofDays(30));
        Shard first = commit(begin(Overwrite));
        now = now.plus(Duration.ofHours(23));
        Shard second = commit(begin(Append));
        assertOnDisk(old, first, second);
        now = now.plus(Duration.ofHours(1));
        Shard third = commit(begin(Append));
        assertOnDisk(first, second, third);
    }

    @Test
    void aDeadWriteIsBarredAndThenDeleted() throws IOException {
        on("local");
        Transaction dead = begin(Append);
        Shard orphan = shard(dead, 0);
        now = now.plus(Transaction.LONGEST);
        Shard first = commit(begin(Append));
        Path foreign = Files.createDirectory(table.resolve("shards/0-notes"));
        Shard second = commit(begin(Append));
        assertTrue(shardsOnDisk(table).contains(orphan.name()));
        now = now.plusSeconds(1);
        Shard third = commit(begin(Append));
        Files.delete(foreign);
        assertOnDisk(first, second, third);
        assertFails("given up for dead", () -> commit(dead));
        assertEquals(List.of(first, second, third), visible());
    }

    @Test
    void theFirstCommitDeletesWhatADeadCreationLeft() throws IOException {
        on("local");
        shard(begin(ErrorIfExists), 0);
        now = now.plus(Transaction.LONGEST).plusSeconds(1);
        assertOnDisk(commit(begin(ErrorIfExists)));
    }

    @Test
    void aClockThatWasAheadBarsNoLaterWrite() throws IOException {
        on("local");
        Shard first = commit(begin(Append));
        now = now.plus(Duration.ofDays(3650));
        Shard second = commit(begin(Append));
        now = now.minus(Duration.ofDays(3650));
        Shard third = commit(begin(Append));
        assertEquals(List.of(first, second, third), visible());
        assertOnDisk(first, second, third);
    }

    @Test
    void manifestsSupersededLongAgoAreDeletedButTheirNumbersAreSpent() throws IOException {
        on("local");
        for (int i = 0; i < 3; i++) {
            commit(begin(Append));
        }
        Path versions = table.resolve("versions");
        Files.createFile(versions.resolve(WriteId.fresh(1) + ".tmp"));
        for (Path file : Shard.files(versions)) {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(VersionLog.KEPT.multipliedBy(2))));
        }
        commit(begin(Append));
        assertEquals(
                Set.of("000000000000000003", "000000000000000004"),
                Set.of(versions.toFile().list()));
        assertEquals(4, visible().size());

        TableManifest stalled = new TableManifest(
                2,
                WriteId.fresh(0),
                0,
                ShardSettings.defaults(Layout.PACKED),
                TableSchema.NAME_AND_TEXT,
                List.of(),
                List.of());
        assertFails("stalled", () -> folder.versions().publish(stalled));
        assertEquals(4, visible().size());
    }

    @Test
    void aStalledDraftDoesNotPassForACommitUnderASpentNumber() throws IOException {
        on("rename");
        List<Shard> committed = new ArrayList<>(List.of(commit(begin(Append))));
        Transaction stalled = begin(Append);
        mock.rival = () -> {
            committed.add(commit(begin(Append)));
            committed.add(commit(begin(Append)));
            for (Path file : Shard.files(table.resolve("versions"))) {
                Duration age = Duration.ofHours(file.toString().endsWith(".tmp") ? 13 : 25);
                Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(age)));
            }
            return committed.add(commit(begin(Append)));
        };
        assertFails("stalled", () -> commit(stalled));
        assertEquals(committed, visible());
    }

    @ParameterizedTest
    @ValueSource(strings = {"shards/part-0.parquet", "versions/1.0/notes", "shards"})
    void otherFilesUnderATablesOwnNamesAreNotTakenForItsLeftovers(String file) throws IOException {
        on("local");
        Files.createDirectories(table.resolve(file).getParent());
        Files.createFile(table.resolve(file));
        assertTrue(folder.isTaken());
        assertFails("is not empty", () -> begin(Overwrite));
    }

    @Test
    void aDamagedManifestIsNeverPassedOver() throws IOException {
        on("local");
        Shard first = commit(begin(Append));
        Shard second = commit(begin(Append));
        Files.write(table.resolve("versions/000000000000000002"), new byte[0]);
        assertFails("000000000000000002: damaged", this::visible);
        assertFails("damaged", () -> begin(Overwrite));
        assertOnDisk(first, second);
    }
}
