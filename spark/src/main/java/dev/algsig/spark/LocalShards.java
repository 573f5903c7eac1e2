package dev.algsig.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileUtil;

/** Shards on a file system that every executor has mounted. They are written and mapped in place. */
record LocalShards(File folder) implements ShardFolder {
    @Override
    public Path begin(String name) {
        return path(name);
    }

    @Override
    public void finish(String name, Path written) {
        // It is in place, and its commit has made it durable.
    }

    @Override
    public void delete(String name) {
        FileUtil.fullyDelete(path(name).toFile());
    }

    @Override
    public ShardCache.Lease open(Shard shard) throws IOException {
        Path store = path(shard.name());
        return ShardCache.ofExecutor().acquire(locate(shard.name()), 0, () -> {
            if (Files.notExists(store)) {
                throw ShardFolder.missing(locate(shard.name()));
            }
            return new ShardCache.Opened(shard.open(store), store, false);
        });
    }

    @Override
    public String locate(String name) {
        return path(name).toString();
    }

    private Path path(String name) {
        return folder.toPath().resolve(name);
    }
}
