package dev.algsig.spark.internal.shard;

import static java.util.Objects.requireNonNull;
import static org.apache.hadoop.fs.Options.OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY;
import static org.apache.hadoop.fs.Options.OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY_RANDOM;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.util.functional.FutureIO;
import org.jspecify.annotations.Nullable;

/**
 * A local copy of a remote shard. Its files have their full length from the start, but are sparse: a page is fetched
 * when it is first read. Thread-safe.
 *
 * <p>A lookup reads a few scattered pages, and gets just those. But a request takes as long as many pages do, so requests
 * grow in two cases, up to {@link #MAX_REQUEST_PAGES}. A fetch that follows a run of present pages is taken for a scan's, and
 * gets as many again. And once a task has made {@link #EXACT_REQUESTS} for one file, their size keeps doubling.
 */
final class ShardCopy implements ShardFiles {
    private static final int PAGE = 4096;
    private static final int MAX_REQUEST_PAGES = 2048;

    /** A shorter run of present pages is taken for the work of lookups. */
    private static final int MIN_SCAN_PAGES = 8;

    private static final int EXACT_REQUESTS = 96;
    private static final int REQUESTS_PER_DOUBLING = 4;

    private static final class Part {
        final FileStatus remote;
        final BitSet present = new BitSet();

        @Nullable
        FSDataInputStream in;

        /** The requests since it was connected. */
        int requests;

        Part(FileStatus remote) {
            this.remote = remote;
        }
    }

    private final FileSystem fileSystem;
    private final Path folder;
    private final Map<Path, Part> parts = new HashMap<>();
    private long cachedBytes;

    /** Lays out the copy in an empty folder, which it then owns. Only the store's small files are fetched now. */
    static ShardCopy of(FileSystem fileSystem, org.apache.hadoop.fs.Path shard, Path folder) throws IOException {
        ShardCopy copy = new ShardCopy(fileSystem, folder);
        try {
            for (FileStatus file : list(fileSystem, shard)) {
                if (file.isFile() && !file.getPath().getName().startsWith(".")) {
                    copy.add(file);
                }
            }
            return copy;
        } catch (IOException | RuntimeException | Error e) {
            copy.discard();
            throw e;
        }
    }

    private static FileStatus[] list(FileSystem fileSystem, org.apache.hadoop.fs.Path shard) throws IOException {
        try {
            FileStatus[] files = fileSystem.listStatus(shard);
            if (files.length > 0) {
                return files;
            }
        } catch (FileNotFoundException _) {
            // An object store may report a deleted folder in either way.
        }
        throw ShardFolder.missing(shard.toString());
    }

    private ShardCopy(FileSystem fileSystem, Path folder) {
        this.fileSystem = fileSystem;
        this.folder = folder;
    }

    private synchronized void add(FileStatus remote) throws IOException {
        String name = remote.getPath().getName();
        Path file = folder.resolve(name);
        try (RandomAccessFile hollow = new RandomAccessFile(file.toFile(), "rw")) {
            hollow.setLength(remote.getLen());
        }
        parts.put(file, new Part(remote));
        if (!name.endsWith(".seg") && !name.equals(ColumnFile.NAME)) {
            fetch(file, 0, remote.getLen());
        }
    }

    @Override
    public synchronized void fetch(Path file, long offset, long bytes) throws IOException {
        Part part = requireNonNull(parts.get(file));
        int pages = (int) Math.ceilDiv(part.remote.getLen(), PAGE);
        int end = (int) Math.min(pages, Math.ceilDiv(offset + bytes, PAGE));
        for (int first = part.present.nextClearBit((int) (offset / PAGE));
                first < end;
                first = part.present.nextClearBit(first)) {
            int wanted = Math.min(MAX_REQUEST_PAGES, Math.max(end - first, pagesWorthFetching(part, first)));
            int nextPresent = part.present.nextSetBit(first);
            download(file, part, first, Math.min(first + wanted, nextPresent < 0 ? pages : nextPresent));
        }
    }

    private static int pagesWorthFetching(Part part, int first) {
        int run = first - 1 - part.present.previousClearBit(first - 1);
        int doublings = Math.clamp((part.requests - EXACT_REQUESTS) / REQUESTS_PER_DOUBLING, 0, Integer.SIZE - 2);
        return Math.max(run < MIN_SCAN_PAGES ? 0 : run, 1 << doublings);
    }

    private void download(Path file, Part part, int firstPage, int endPage) throws IOException {
        long start = (long) firstPage * PAGE;
        byte[] bytes = new byte[(int) (Math.min((long) endPage * PAGE, part.remote.getLen()) - start)];
        try {
            connect(part).readFully(start, bytes);
        } catch (FileNotFoundException e) {
            throw (IOException)
                    ShardFolder.missing(part.remote.getPath().getParent().toString())
                            .initCause(e);
        }
        // Not a channel, which the interrupt of a killed task would close.
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(start);
            out.write(bytes);
        }
        part.requests++;
        part.present.set(firstPage, endPage);
        cachedBytes += (long) (endPage - firstPage) * PAGE;
    }

    private FSDataInputStream connect(Part part) throws IOException {
        if (part.in == null) {
            part.in = FutureIO.awaitFuture(fileSystem
                    .openFile(part.remote.getPath())
                    .withFileStatus(part.remote)
                    .opt(FS_OPTION_OPENFILE_READ_POLICY, FS_OPTION_OPENFILE_READ_POLICY_RANDOM)
                    .build());
        }
        return part.in;
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public synchronized long cachedBytes() {
        return cachedBytes;
    }

    @Override
    public synchronized void disconnect() {
        for (Part part : parts.values()) {
            IOUtils.closeStream(part.in);
            part.in = null;
            part.requests = 0;
        }
    }

    @Override
    public void discard() {
        disconnect();
        FileUtil.fullyDelete(folder.toFile());
    }
}
