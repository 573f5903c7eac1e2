package dev.algsig.sparkbench;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files that Spark takes for remote ones. It counts the bytes that are read, and the requests that an object store
 * would get: one for each listing, each positioned read, and each run of other reads.
 */
public final class CountingFileSystem extends RawLocalFileSystem {
    static final String SCHEME = "counted";
    static final AtomicLong BYTES = new AtomicLong();
    static final AtomicLong REQUESTS = new AtomicLong();

    /** For Hadoop. */
    public CountingFileSystem() {}

    @Override
    public URI getUri() {
        return URI.create(SCHEME + ":///");
    }

    @Override
    public String getScheme() {
        return SCHEME;
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        REQUESTS.incrementAndGet();
        return super.listStatus(folder);
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        return new FSDataInputStream(new CountingStream(new RandomAccessFile(pathToFile(path), "r")));
    }

    /** It has no buffer, so it counts just what was asked for. */
    private static final class CountingStream extends FSInputStream {
        private final RandomAccessFile file;
        private boolean requested;

        CountingStream(RandomAccessFile file) {
            this.file = file;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            REQUESTS.addAndGet(requested ? 0 : 1);
            requested = true;
            int read = file.read(buffer, offset, length);
            BYTES.addAndGet(Math.max(0, read));
            return read;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        /** A positioned read seeks there and back. */
        @Override
        public void seek(long position) throws IOException {
            requested &= position == getPos();
            file.seek(position);
        }

        @Override
        public long getPos() throws IOException {
            return file.getFilePointer();
        }

        @Override
        public boolean seekToNewSource(long position) {
            return false;
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
