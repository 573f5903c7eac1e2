package dev.algsig.spark.internal.shard;

import static java.util.Objects.requireNonNullElse;

import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * The shards that an executor keeps open between tasks, so that each is fetched, mapped and verified once.
 *
 * <p>A copy grows as it is read, so room is made when its last task lets go. Every query visits all shards in the same
 * order, so evicting the least recently used would evict each just before its turn. Instead, a shard displaces only those
 * that have gone unused since its own previous use, and otherwise goes itself. A cycle over more than fits thus keeps the
 * part that fits, and a new table takes over at its second query. Only shards that are in use can exceed the bound.
 */
public final class ShardCache {
    public record Opened(Snapshot snapshot, ShardFiles files) {}

    public interface Opener {
        Opened open() throws IOException;
    }

    private static final String SIZE_SETTING = "spark.algsig.cache.size";
    private static final String DEFAULT_SIZE = "20g";

    /** Each takes a few of the 65,530 mappings that Linux allows a process. */
    private static final int MAX_SHARDS = 8192;

    private static @Nullable ShardCache ofExecutor;

    /** For each shard that may be open, the last use of this many evicted ones is remembered. */
    private static final int HISTORY_PER_SHARD = 8;

    private static final class Entry {
        final String key;
        final Lock opening = new ReentrantLock();
        volatile @Nullable Opened opened;
        long bytes;
        int users;
        boolean forgotten;

        /** The times of its last two uses, by the cache's clock. 0 is never. */
        long used;

        long usedBefore;

        Entry(String key, long used) {
            this.key = key;
            this.used = used;
        }
    }

    private final long mostBytes;
    private final int mostShards;

    /** From the least recently used to the most. */
    private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private final SequencedMap<String, Long> lastUseOfEvicted = new LinkedHashMap<>();
    private long bytes;
    private long clock;

    ShardCache(long mostBytes, int mostShards) {
        this.mostBytes = mostBytes;
        this.mostShards = mostShards;
    }

    public static synchronized ShardCache ofExecutor() {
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
     */
    public Lease acquire(String key, Opener opener) throws IOException {
        Entry entry = reserve(key);
        try {
            return new Lease(entry, open(entry, opener));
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

    private synchronized Entry reserve(String key) {
        Entry entry =
                entries.computeIfAbsent(key, _ -> new Entry(key, requireNonNullElse(lastUseOfEvicted.remove(key), 0L)));
        entry.users++;
        entry.usedBefore = entry.used;
        entry.used = ++clock;
        return entry;
    }

    private synchronized void release(Entry entry) {
        if (--entry.users > 0) {
            return;
        }
        Opened opened = entry.opened;
        if (opened == null || entry.forgotten) {
            entries.remove(entry.key, entry);
            free(entry);
            return;
        }
        opened.files().disconnect();
        bytes -= entry.bytes;
        entry.bytes = opened.files().cachedBytes();
        bytes += entry.bytes;
        makeRoomFor(entry);
    }

    private void makeRoomFor(Entry entry) {
        while (bytes > mostBytes || entries.size() > mostShards) {
            Optional<Entry> stale = entries.values().stream()
                    .filter(other -> other.users == 0 && (other.bytes > 0 || entries.size() > mostShards))
                    .findFirst()
                    .filter(oldest -> oldest.used < entry.usedBefore && entry.bytes <= mostBytes);
            evict(stale.orElse(entry));
            if (stale.isEmpty()) {
                return;
            }
        }
    }

    private void evict(Entry entry) {
        forget(entry);
        lastUseOfEvicted.put(entry.key, entry.used);
        if (lastUseOfEvicted.size() > HISTORY_PER_SHARD * mostShards) {
            lastUseOfEvicted.pollFirstEntry();
        }
    }

    /** Has later tasks open the shard anew. Those that are using it go on. */
    private synchronized void forget(Entry entry) {
        entry.forgotten = true;
        if (entries.remove(entry.key, entry) && entry.users == 0) {
            free(entry);
        }
    }

    private void free(Entry entry) {
        bytes -= entry.bytes;
        Opened opened = entry.opened;
        if (opened != null) {
            opened.snapshot().close();
            opened.files().discard();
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
            if (opened != null && Files.notExists(opened.files().folder())) {
                forget(entry);
            }
        }
    }

    /** One task's use of a shard. */
    public final class Lease implements AutoCloseable {
        private final Entry entry;
        private final Opened opened;
        private boolean closed;

        private Lease(Entry entry, Opened opened) {
            this.entry = entry;
            this.opened = opened;
        }

        public Snapshot snapshot() {
            return opened.snapshot();
        }

        public ShardFiles files() {
            return opened.files();
        }

        /** Reports damage, or a failed fetch. It may be the copy's alone, so a second attempt gets a new one. */
        public void distrust() {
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
