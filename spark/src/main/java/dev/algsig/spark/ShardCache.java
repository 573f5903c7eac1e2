package dev.algsig.spark;

import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * The shards that an executor keeps open between tasks, so that each is fetched, mapped and verified once.
 *
 * <p>The least recently used go when the copies outgrow a bound. One that is in use never goes, and a task never waits
 * for room, since it may hold another shard itself. So only shards that are all in use can exceed the bound.
 */
final class ShardCache {
    /** An open store, and whether its folder is a copy that goes with it. */
    record Opened(Snapshot snapshot, Path folder, boolean isCopy) {}

    interface Opener {
        Opened open() throws IOException;
    }

    private static final String SIZE_SETTING = "spark.algsig.cache.size";
    private static final String DEFAULT_SIZE = "20g";

    /** Each takes a few of the 65,530 mappings that Linux allows a process. */
    private static final int MAX_SHARDS = 8192;

    private static @Nullable ShardCache ofExecutor;

    private static final class Entry {
        final String key;
        final long bytes;
        final Lock opening = new ReentrantLock();
        volatile @Nullable Opened opened;
        int users;

        Entry(String key, long bytes) {
            this.key = key;
            this.bytes = bytes;
        }
    }

    private final long mostBytes;
    private final int mostShards;
    private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    ShardCache(long mostBytes, int mostShards) {
        this.mostBytes = mostBytes;
        this.mostShards = mostShards;
    }

    static synchronized ShardCache ofExecutor() {
        if (ofExecutor == null) {
            ofExecutor = new ShardCache(SparkEnv.get().conf().getSizeAsBytes(SIZE_SETTING, DEFAULT_SIZE), MAX_SHARDS);
            var _ = Executors.newSingleThreadScheduledExecutor(
                            Thread.ofPlatform().name("algsig-cache").daemon().factory())
                    .scheduleWithFixedDelay(ofExecutor::dropDeleted, 1, 1, TimeUnit.MINUTES);
        }
        return ofExecutor;
    }

    /**
     * Returns a shard, for the caller to close. Tasks that want the same one wait for the first to open it, and try
     * for themselves if that fails.
     *
     * @param copyBytes the room that the opener will take on the disk
     */
    Lease acquire(String key, long copyBytes, Opener opener) throws IOException {
        Entry entry = reserve(key, copyBytes);
        try {
            return new Lease(entry, open(entry, opener).snapshot());
        } catch (IOException | RuntimeException | Error e) {
            release(entry);
            throw e;
        }
    }

    private static Opened open(Entry entry, Opener opener) throws IOException {
        try {
            entry.opening.lockInterruptibly();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while another task opened the shard");
        }
        try {
            Opened opened = entry.opened;
            if (opened == null) {
                opened = opener.open();
                entry.opened = opened;
            }
            return opened;
        } finally {
            entry.opening.unlock();
        }
    }

    private synchronized Entry reserve(String key, long copyBytes) {
        Entry entry = entries.get(key);
        if (entry == null) {
            entry = new Entry(key, copyBytes);
            entries.put(key, entry);
            bytes += copyBytes;
        }
        entry.users++;
        trim();
        return entry;
    }

    private synchronized void release(Entry entry) {
        if (--entry.users == 0) {
            if (entry.opened == null || entry.bytes > mostBytes) {
                entries.remove(entry.key, entry);
            }
            if (!entry.equals(entries.get(entry.key))) {
                free(entry);
            }
            trim();
        }
    }

    /** Has later tasks open the shard anew. Those that are using it go on. */
    private synchronized void forget(Entry entry) {
        if (entries.remove(entry.key, entry) && entry.users == 0) {
            free(entry);
        }
    }

    private void trim() {
        Iterator<Entry> oldest = entries.values().iterator();
        while ((bytes > mostBytes || entries.size() > mostShards) && oldest.hasNext()) {
            Entry entry = oldest.next();
            if (entry.users == 0 && (entry.bytes > 0 || entries.size() > mostShards)) {
                oldest.remove();
                free(entry);
            }
        }
    }

    private void free(Entry entry) {
        bytes -= entry.bytes;
        Opened opened = entry.opened;
        if (opened != null) {
            opened.snapshot().close();
            if (opened.isCopy()) {
                FileUtil.fullyDelete(opened.folder().toFile());
            }
        }
    }

    /** Closes shards whose folders are gone. A deleted file keeps its room on the disk for as long as it is mapped. */
    void dropDeleted() {
        List<Entry> all;
        synchronized (this) {
            all = List.copyOf(entries.values());
        }
        for (Entry entry : all) {
            Opened opened = entry.opened;
            if (opened != null && Files.notExists(opened.folder())) {
                forget(entry);
            }
        }
    }

    /** One task's use of a shard. */
    final class Lease implements AutoCloseable {
        private final Entry entry;
        private final Snapshot snapshot;
        private boolean closed;

        private Lease(Entry entry, Snapshot snapshot) {
            this.entry = entry;
            this.snapshot = snapshot;
        }

        Snapshot snapshot() {
            return snapshot;
        }

        /** Reports damage. It may be the copy's alone, so a second attempt gets a new one. */
        void distrust() {
            forget(entry);
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                release(entry);
            }
        }
    }
}
