package dev.algsig.spark.internal.table;

import static java.util.Objects.requireNonNull;
import static org.apache.hadoop.fs.Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Creates a file whole or not at all, and only if its name is free. Hadoop has no one call that does so everywhere. */
final class ExclusiveFile {
    private ExclusiveFile() {}

    /**
     * Creates a file, or throws.
     *
     * @param draft a name beside the file's that only the caller uses
     */
    static void create(FileSystem fileSystem, Path file, Path draft, byte[] content) throws IOException {
        if (TableFolder.isLocal(file)) {
            link(TableFolder.localFile(file), TableFolder.localFile(draft), content);
        } else if (fileSystem.hasPathCapability(file, FS_OPTION_CREATE_CONDITIONAL_OVERWRITE)) {
            putIfAbsent(fileSystem, file, content);
        } else {
            rename(fileSystem, file, draft, content);
        }
    }

    /** A POSIX rename replaces its target, but a hard link does not. */
    private static void link(File file, File draft, byte[] content) throws IOException {
        File folder = requireNonNull(file.getParentFile());
        Files.createDirectories(folder.toPath());
        try {
            Files.write(draft.toPath(), content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.createLink(file.toPath(), draft.toPath());
        } finally {
            Files.deleteIfExists(draft.toPath());
        }
        sync(folder);
        sync(requireNonNull(folder.getParentFile()));
    }

    private static void sync(File folder) throws IOException {
        // Windows cannot open a folder.
        if (!Path.WINDOWS) {
            try (FileChannel channel = FileChannel.open(folder.toPath())) {
                channel.force(true);
            }
        }
    }

    /** The object appears when its stream is closed, so a stream that has failed must not be. */
    private static void putIfAbsent(FileSystem fileSystem, Path file, byte[] content) throws IOException {
        FSDataOutputStreamBuilder<?, ?> builder = fileSystem.createFile(file);
        builder.must(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE, true);
        FSDataOutputStream out = builder.build();
        try {
            out.write(content);
        } catch (IOException e) {
            try {
                out.abort();
            } catch (UnsupportedOperationException unsupported) {
                e.addSuppressed(unsupported);
            }
            throw e;
        }
        out.close();
    }

    /** HDFS refuses a taken name atomically. Where a rename only looks first, the lock protects this driver's writes. */
    private static void rename(FileSystem fileSystem, Path file, Path draft, byte[] content) throws IOException {
        boolean renamed = false;
        try {
            try (OutputStream out = fileSystem.create(draft, true)) {
                out.write(content);
            }
            synchronized (ExclusiveFile.class) {
                renamed = !fileSystem.exists(file) && fileSystem.rename(draft, file);
            }
            if (!renamed) {
                throw new IOException("could not rename " + draft + " to " + file);
            }
        } finally {
            if (!renamed) {
                fileSystem.delete(draft, false);
            }
        }
    }
}
