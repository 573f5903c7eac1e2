package dev.algsig.spark.internal.shard;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.Utils;

/** Shards on any other file system of Hadoop's. They pass through the executor's {@code spark.local.dir}. */
public record RemoteShards(org.apache.hadoop.fs.Path folder, Broadcast<SerializableConfiguration> configuration)
        implements ShardFolder {
    private static final int BUFFER_BYTES = 1 << 20;

    @Override
    public Path begin(String name) throws IOException {
        return scratch();
    }

    @Override
    public void finish(String name, Path written) throws IOException {
        for (Path file : Shard.files(written)) {
            var target =
                    new org.apache.hadoop.fs.Path(path(name), file.getFileName().toString());
            try (InputStream in = Files.newInputStream(file);
                    OutputStream out = fileSystem().create(target, false)) {
                IOUtils.copyBytes(in, out, BUFFER_BYTES);
            }
        }
        FileUtil.fullyDelete(written.toFile());
    }

    @Override
    public void delete(String name) throws IOException {
        fileSystem().delete(path(name), true);
    }

    @Override
    public ShardFiles files(String name) throws IOException {
        return ShardCopy.of(fileSystem(), path(name), scratch());
    }

    @Override
    public String locate(String name) {
        return path(name).toString();
    }

    /** Spark deletes this folder's parent when the executor ends. */
    private static Path scratch() throws IOException {
        return Files.createTempDirectory(
                Path.of(Utils.getLocalDir(SparkEnv.get().conf())), "algsig-");
    }

    private org.apache.hadoop.fs.Path path(String name) {
        return new org.apache.hadoop.fs.Path(folder, name);
    }

    private FileSystem fileSystem() throws IOException {
        return folder.getFileSystem(configuration.value().value());
    }
}
