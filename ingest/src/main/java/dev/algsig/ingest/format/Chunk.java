package dev.algsig.ingest.format;

import dev.algsig.cas.Batch;
import dev.algsig.match.RecordKind;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * One or more consecutive records of a file, in memory. Chunks are what a store adds and what a search scans, so that the work for
 * each record stays small. A chunk never changes, and any thread may read it.
 */
public sealed interface Chunk permits LineChunk, BatchChunk {
    /**
     * What all the records of a file share.
     *
     * @param file the name of the file, or of the member of an archive
     * @param cutAtLineEnds whether no record can hold a line end
     */
    record Origin(String file, RecordKind kind, boolean cutAtLineEnds) {}

    Origin origin();

    /** Returns the number of records. */
    int size();

    /** Returns the bytes in which the records lie, in order. Line ends may lie between them. */
    MemorySegment data();

    long start(int index);

    long end(int index);

    String name(int index);

    /** Returns each record's time in microseconds since 1970, or null if times are not read. The caller must not change them. */
    long @Nullable [] times();

    /** Returns each record's attachment, or null if none are kept. */
    @Nullable
    Batch attachments();

    /** Returns the records end to end, which may take a copy. */
    Batch batch();

    /** Returns roughly how many bytes it takes to hold the chunk. */
    long weight();
}
