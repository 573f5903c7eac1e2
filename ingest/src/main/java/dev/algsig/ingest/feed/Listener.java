package dev.algsig.ingest.feed;

import dev.algsig.ingest.file.InputFile;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Hears of all that a {@link Feed} meets besides records. Unless a method says otherwise, it is called in order, on the caller's thread. */
public interface Listener {
    /** Takes a warning of something that could hide a match. */
    void warning(String message);

    /** Takes the failure of one input. The others are still read, unless this throws. */
    void failure(IOException failure) throws IOException;

    /** Takes a number of bytes that have been read. It is called on the threads that read. */
    void progress(long bytes);

    /** Takes a store that is named or lies in a folder, and returns whether to go on. By default a store is a failure. */
    default boolean store(Path folder, boolean named) throws IOException {
        failure(new FileSystemException(
                folder.toString(), null, "this is a store, not an input; pipe in what 'algsig cat' prints"));
        return true;
    }

    /** Returns a warning that says why a file must not be read, or null. It is called ahead of the file's turn. */
    default @Nullable String objection(InputFile file) throws IOException {
        return null;
    }

    /** Runs before the caller waits for a reader, which is the time to show the results so far. */
    default void idle() throws IOException {}

    /** Takes the failure of a file that is being followed, and will be tried again. */
    default void setback(IOException failure) {
        String cause = switch (failure) {
            case AccessDeniedException _ -> ": permission denied";
            case NoSuchFileException _ -> ": no such file or folder";
            default -> "";
        };
        warning(failure.getMessage() + cause + " (it will be tried again)");
    }

    /** Runs before each commit of a feed that is being followed, which is the time to delete old records. */
    default void beforeCommit(StoreWriter writer) throws IOException {}

    /** Tells whether to stop following. Unlike an interrupt, this never cuts a commit short. */
    default boolean isStopped() {
        return false;
    }
}
