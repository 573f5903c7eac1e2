package dev.algsig.ingest;

import dev.algsig.ingest.file.Glob;
import dev.algsig.ingest.file.NameFilter;
import dev.algsig.ingest.ledger.FileAges;
import dev.algsig.ingest.ledger.RecordFiles;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.util.function.Predicate;

/**
 * Deletes records by what a store knows of the files that an {@link Input} has added to it. Each method returns the number of records,
 * and does not commit. A later {@link Input#update} does not bring them back.
 */
public final class Retention {
    private Retention() {}

    /**
     * Deletes the oldest records until the store fits in a size, as {@link StoreWriter#keepLatest} does. A record without a time is as old
     * as its file's modification time was when it was read.
     */
    public static long keepLatest(StoreWriter writer, long bytes) throws IOException {
        return writer.keepLatest(bytes, new FileAges(writer));
    }

    /** Deletes the records whose file or name matches a glob, such as {@code debug*.log} or {@code app.log:1?}. */
    public static long deleteMatching(StoreWriter writer, String glob) throws IOException {
        Predicate<String> matches = new Glob(glob)::matches;
        Predicate<String> byFile = NameFilter.byFile(matches);
        return writer.deleteNamed(glob.contains(":") ? byFile.or(matches) : byFile)
                + new RecordFiles(writer).delete(matches, writer);
    }
}
