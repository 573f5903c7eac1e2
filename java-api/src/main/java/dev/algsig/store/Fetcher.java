package dev.algsig.store;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Fills in a partial copy of a store that lies elsewhere, such as in an object store. See {@link Snapshot#open}.
 *
 * <p>Any thread may call it, and it is often asked for bytes that it has fetched before.
 */
@FunctionalInterface
public interface Fetcher {
    /**
     * Returns once a range of one of the copy's segments holds the original's bytes. It may write more than that, but
     * nothing other than the original's bytes. A failure fails only the call that needed the range.
     */
    void fetch(Path file, long offset, long bytes) throws IOException;
}
