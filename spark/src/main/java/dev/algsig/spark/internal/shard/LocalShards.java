package dev.algsig.spark.internal.shard;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.fs.FileUtil;

/** Shards on a file system that every executor has mounted. They are written and mapped in place. */
public record LocalShards(File folder) implements ShardFolder {
    @Override
    public Path begin(String name) {
        return path(name);
    }

    @Override
    public void finish(String name, Path written) throws IOException {
        // It is in place, and its commit has made all durable but the content of the column file.
        Path columns = written.resolve(ColumnFile.NAME);
        if (Files.exists(columns)) {
            try (FileChannel file = FileChannel.open(columns, StandardOpenOption.WRITE)) {
                file.force(true);
            }
        }
    }

    @Override
    public void delete(String name) {
        FileUtil.fullyDelete(path(name).toFile());
    }

    @Override
    public ShardFiles files(String name) throws IOException {
        if (Files.notExists(path(name))) {
            throw ShardFolder.missing(locate(name));
        }
        return new ShardFiles.InPlace(path(name));
    }

    @Override
    public String locate(String name) {
        return path(name).toString();
    }

    private Path path(String name) {
        return folder.toPath().resolve(name);
    }
}
