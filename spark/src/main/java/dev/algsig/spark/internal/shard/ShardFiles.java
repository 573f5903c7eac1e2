package dev.algsig.spark.internal.shard;

import dev.algsig.store.Fetcher;
import java.nio.file.Path;

/** A shard's files on this machine. They are the shard itself, or a {@link ShardCopy} that fetches what is read. */
public interface ShardFiles extends Fetcher {
    /** The shard itself, on a file system that is mounted here. */
    record InPlace(Path folder) implements ShardFiles {
        @Override
        public void fetch(Path file, long offset, long bytes) {
            // All its bytes are there.
        }
    }

    Path folder();

    /** Returns the room that they take in the cache. */
    default long cachedBytes() {
        return 0;
    }

    /** Gives up connections, since no task is reading now. */
    default void disconnect() {}

    /** Gives up the room in the cache. */
    default void discard() {}
}
