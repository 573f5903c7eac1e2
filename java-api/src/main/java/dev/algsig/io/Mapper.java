package dev.algsig.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Maps files on threads that nobody interrupts. An interrupt in {@link FileChannel#map} makes it throw after it has mapped the file and
 * before the arena knows of that. The mapping would stay until the JVM ends, and with it a deleted file's room on the disk.
 */
public final class Mapper {
    /** There is a thread for each call under way, and it waits a second for the next, since starting one costs more than mapping. */
    private static final ExecutorService THREADS = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Thread.ofPlatform()
                    .name("algsig-map")
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .factory());

    private Mapper() {}

    /** Maps a range for reading, into a shared arena. A thread that is interrupted meanwhile is still so afterwards. */
    public static MemorySegment map(FileChannel channel, long position, long bytes, Arena arena) throws IOException {
        Future<MemorySegment> mapping =
                THREADS.submit(() -> channel.map(FileChannel.MapMode.READ_ONLY, position, bytes, arena));
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return mapping.get();
                } catch (InterruptedException _) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case IOException failure -> throw failure;
                case RuntimeException failure -> throw failure;
                case null, default -> throw (Error) requireNonNull(e.getCause());
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
