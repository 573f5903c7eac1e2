package dev.algsig.spark.internal.table;

import dev.algsig.spark.internal.shard.Shard;
import dev.algsig.spark.internal.shard.ShardSettings;
import dev.algsig.spark.internal.table.TableManifest.Retired;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SaveMode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One write, on the driver: it turns the shards of successful tasks into the table's next version, and then deletes
 * what no reader or writer can need.
 *
 * <p>The shards of a dead write look just like those of a slow one. So a commit first raises the manifest's horizon,
 * which bars every write that started before it, and only then deletes their shards. A wrong clock can fail a write,
 * but cannot make a version name a deleted shard.
 */
public final class Transaction {
    /** How long a write may take, if others commit meanwhile. */
    static final Duration LONGEST = Duration.ofDays(7);

    private static final Logger LOG = LoggerFactory.getLogger(Transaction.class);

    private final TableFolder folder;
    private final SaveMode mode;
    private final Duration retention;
    private final InstantSource clock;
    private final ShardSettings settings;
    private final TableSchema schema;
    private final WriteId id;

    /** From the moment that a manifest is sent until it is known to have been refused, the shards must stay. */
    private boolean mayBeCommitted;

    public Transaction(
            TableFolder folder, SaveMode mode, TableSchema schema, SourceOptions options, InstantSource clock)
            throws IOException {
        this.folder = folder;
        this.mode = mode;
        this.schema = schema;
        this.clock = clock;
        retention = options.retention();
        Optional<TableManifest> base = folder.versions().latest();
        if (base.isEmpty()) {
            folder.requireWritable();
        }
        Optional<TableManifest> extended = base.filter(_ -> mode == SaveMode.Append);
        settings = options.settings(extended.map(TableManifest::settings));
        if (extended.isPresent()) {
            requireLike(extended.get());
        }
        // A clock that was once far ahead must not bar all later writes.
        id = WriteId.fresh(
                Math.max(clock.millis(), base.map(TableManifest::horizon).orElse(0L)));
    }

    public static boolean onlyCreates(SaveMode mode) {
        return mode == SaveMode.ErrorIfExists || mode == SaveMode.Ignore;
    }

    public WriteId id() {
        return id;
    }

    public ShardSettings settings() {
        return settings;
    }

    /** Commits, on top of whatever other writes have committed meanwhile. After a failure, call {@link #abort}. */
    public void commit(List<Shard> written) throws IOException {
        requirePresent(written);
        for (long taken = 0; ; ) {
            Optional<TableManifest> base = folder.versions().latest();
            if (base.isPresent() && onlyCreates(mode)) {
                if (mode == SaveMode.ErrorIfExists) {
                    throw new IOException(folder.path() + ": another write has created the table meanwhile");
                }
                abort();
                return;
            }
            TableManifest next = base.isPresent()
                    ? after(base.get(), written)
                    : new TableManifest(
                            1, id, clock.millis() - LONGEST.toMillis(), settings, schema, written, List.of());
            if (next.version() <= taken) {
                throw new IOException(
                        folder.path() + ": version " + taken + " exists, but the file system does not list it");
            }
            if (publish(next)) {
                cleanUp(next, base.map(TableManifest::shardNames).orElse(Set.of()));
                return;
            }
            taken = next.version();
        }
    }

    /** Deletes this write's shards, unless a version may name them. */
    public void abort() {
        if (!mayBeCommitted) {
            try {
                for (String shard : folder.shardNames()) {
                    if (WriteId.ofShard(shard).filter(id::equals).isPresent()) {
                        folder.deleteShard(shard);
                    }
                }
            } catch (IOException e) {
                LOG.warn("{}: the shards of an abandoned write are left for a later one to delete", folder.path(), e);
            }
        }
    }

    private void requirePresent(List<Shard> written) throws IOException {
        Set<String> present = folder.shardNames();
        for (Shard shard : written) {
            if (!present.contains(shard.name())) {
                throw new IOException(folder.path() + ": the driver cannot see the shard " + shard.name()
                        + "; a table needs a file system that the driver and all executors share");
            }
        }
    }

    private void requireLike(TableManifest table) {
        if (!table.schema().isLike(schema)) {
            throw new IllegalArgumentException(folder.path() + ": the table has " + table.schema() + ", so shards of "
                    + schema + " cannot be appended; only an overwrite changes the columns");
        }
        if (!table.settings().equals(settings)) {
            throw new IllegalArgumentException(folder.path() + ": the table has " + table.settings()
                    + ", so shards with " + settings + " cannot be appended; only an overwrite changes the settings");
        }
    }

    private TableManifest after(TableManifest base, List<Shard> written) throws IOException {
        if (id.started() < base.horizon()) {
            throw new IOException(
                    folder.path() + ": this write began over " + LONGEST.toDays()
                            + " days before another committed, and has been given up for dead; check the clocks, and run it again");
        }
        long now = clock.millis();
        List<Shard> shards = new ArrayList<>();
        List<Retired> retired = new ArrayList<>(base.retired());
        if (mode == SaveMode.Append) {
            requireLike(base);
            shards.addAll(base.shards());
        } else {
            base.shards().forEach(shard -> retired.add(new Retired(shard.name(), now)));
        }
        shards.addAll(written);
        retired.removeIf(old -> now - old.since() >= retention.toMillis());
        long horizon = Math.max(base.horizon(), now - LONGEST.toMillis());
        return new TableManifest(base.version() + 1, id, horizon, settings, schema, shards, retired);
    }

    private boolean publish(TableManifest next) throws IOException {
        mayBeCommitted = true;
        try {
            mayBeCommitted = folder.versions().publish(next);
            return mayBeCommitted;
        } catch (IOException e) {
            throw new IOException(
                    folder.path() + ": the commit failed (" + e
                            + "). It may yet have taken effect: it has if the latest manifest names the write " + id,
                    e);
        }
    }

    /** Later versions add only shards of other writes from after the horizon, so none of them needs what goes here. */
    private void cleanUp(TableManifest current, Set<String> namedBefore) {
        Set<String> needed = current.shardNames();
        try {
            for (String shard : folder.shardNames()) {
                boolean settled = namedBefore.contains(shard)
                        || WriteId.ofShard(shard)
                                .filter(write -> write.equals(id) || write.started() < current.horizon())
                                .isPresent();
                if (settled && !needed.contains(shard)) {
                    folder.deleteShard(shard);
                }
            }
            folder.versions().prune();
        } catch (IOException | RuntimeException e) {
            // The write has succeeded. If it threw now, it might be repeated.
            LOG.warn("{}: unused files are left for a later write to delete", folder.path(), e);
        }
    }
}
