package dev.algsig.spark;

import static org.apache.hadoop.fs.Options.CreateFileOptionKeys.FS_OPTION_CREATE_CONDITIONAL_OVERWRITE;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The scheme {@code mock}: local files that algsig must take for remote ones, with faults on demand. */
public final class MockFileSystem extends RawLocalFileSystem {
    public enum Fault {
        NONE,
        /** A manifest is not created, and the request fails. */
        REQUEST_LOST,
        /** A manifest is created, but the request fails. */
        REPLY_LOST,
        /** The same, and then nothing can be read. */
        CONNECTION_LOST
    }

    /** What this process has read of shards. */
    public static final AtomicLong BYTES_READ = new AtomicLong();

    public static final AtomicLong REQUESTS = new AtomicLong();

    /** How many of the next uploads of a segment fail, in this process. */
    static final AtomicInteger UPLOADS_TO_FAIL = new AtomicInteger();

    public volatile Fault fault = Fault.NONE;

    /** Whether to act as an object store with conditional writes, and not as HDFS. */
    public volatile boolean conditional;

    /** Runs once, just before a manifest is created. */
    public volatile Callable<?> rival;

    private volatile boolean unreachable;

    @Override
    public URI getUri() {
        return URI.create("mock:///");
    }

    @Override
    public String getScheme() {
        return "mock";
    }

    /** Hadoop would start a process for each. */
    @Override
    public void setPermission(Path path, FsPermission permission) {}

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        if (unreachable) {
            throw new IOException("unreachable");
        }
        FSDataInputStream in = super.open(path, bufferSize);
        return !path.toString().contains("/shards/")
                ? in
                : new FSDataInputStream(in) {
                    @Override
                    public void readFully(long position, byte[] buffer) throws IOException {
                        REQUESTS.incrementAndGet();
                        BYTES_READ.addAndGet(buffer.length);
                        super.readFully(position, buffer);
                    }
                };
    }

    @Override
    public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
        FSDataOutputStream out = super.create(path, overwrite);
        if (path.getName().endsWith(".seg") && UPLOADS_TO_FAIL.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            out.close();
            throw new IOException("the upload broke off");
        }
        return out;
    }

    @Override
    public boolean hasPathCapability(Path path, String capability) throws IOException {
        return capability.equals(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE)
                ? conditional
                : super.hasPathCapability(path, capability);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        assertFalse(conditional, "an object store's rename is not exclusive");
        if (!put(to, Files.readAllBytes(pathToFile(from).toPath()))) {
            return false;
        }
        // A renamed file keeps its time.
        setTimes(to, getFileStatus(from).getModificationTime(), -1);
        return delete(from, false);
    }

    @Override
    public FSDataOutputStreamBuilder<?, ?> createFile(Path path) {
        return new ConditionalPut(path);
    }

    private final class ConditionalPut extends FSDataOutputStreamBuilder<FSDataOutputStream, ConditionalPut> {
        ConditionalPut(Path path) {
            super(MockFileSystem.this, path);
        }

        @Override
        public ConditionalPut getThisBuilder() {
            return this;
        }

        @Override
        public FSDataOutputStream build() {
            assertEquals(Set.of(FS_OPTION_CREATE_CONDITIONAL_OVERWRITE), getMandatoryKeys());
            return new FSDataOutputStream(
                    new ByteArrayOutputStream() {
                        @Override
                        public void close() throws IOException {
                            if (!put(getPath(), toByteArray())) {
                                throw new IOException("412 Precondition Failed");
                            }
                        }
                    },
                    null);
        }
    }

    private synchronized boolean put(Path path, byte[] content) throws IOException {
        Callable<?> first = rival;
        rival = null;
        if (first != null) {
            assertDoesNotThrow(first::call);
        }
        if (exists(path)) {
            return false;
        }
        if (fault != Fault.REQUEST_LOST) {
            mkdirs(path.getParent());
            java.nio.file.Path file = pathToFile(path).toPath();
            Files.move(Files.write(file.resolveSibling(".put"), content), file);
        }
        if (fault != Fault.NONE) {
            unreachable = fault == Fault.CONNECTION_LOST;
            throw new IOException("timed out");
        }
        return true;
    }
}
