package dev.algsig.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Work on files that an interrupt does not disturb. An interrupt closes the {@link FileChannel} that its thread is using, which would
 * look like a fault of the disk, and would cost a shared writer the changes of all its threads.
 */
public final class Uninterrupted {
    /** Work that can be repeated from its start, and that opens its channel anew if it finds it closed. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private Uninterrupted() {}

    /** Does some work, again if an interrupt cuts it short. A thread that was interrupted is still so afterwards. */
    public static <T> T run(Work<T> work) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try {
                    return work.run();
                } catch (ClosedChannelException _) {
                    // An interrupt of this thread, or of another that shares the channel, has closed it.
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Throws if this thread is interrupted, and leaves it so. Callers check where giving up loses nothing. */
    public static void check(String work) throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException(work + " was interrupted");
        }
    }

    /** Maps a whole file for reading, into a shared arena. */
    public static MemorySegment map(Path file, Arena arena) throws IOException {
        return run(() -> {
            try (FileChannel channel = FileChannel.open(file)) {
                return Mapper.map(channel, 0, channel.size(), arena);
            }
        });
    }
}
