package dev.algsig.spark.internal.shard;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;

/** A table's shards, as tasks see them. A store is written and mapped only on a file system of its own machine. */
public sealed interface ShardFolder extends Serializable permits LocalShards, RemoteShards {
    /** Returns a folder, new or empty, in which to write a shard. */
    Path begin(String name) throws IOException;

    /** Puts a shard that has been written in its place. */
    void finish(String name, Path written) throws IOException;

    /** Deletes what there is of a shard in its place. */
    void delete(String name) throws IOException;

    /** Makes a shard's files readable on this machine. */
    ShardFiles files(String name) throws IOException;

    /** Returns where a shard is, for messages. */
    String locate(String name);

    static IOException missing(String shard) {
        return new FileNotFoundException(shard + ": the shard is missing. If the table was overwritten, load it again;"
                + " the write option retention keeps replaced shards for longer");
    }
}
