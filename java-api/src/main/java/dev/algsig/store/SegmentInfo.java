package dev.algsig.store;

import dev.algsig.index.lookup.AsIndex;
import dev.algsig.match.RecordKind;
import java.io.IOException;

/** The sizes of one segment and of its index. The figures of the index are zero if there is none. Immutable and thread-safe. */
public final class SegmentInfo {
    private final String file;
    private final SegmentLayout layout;
    private final int records;
    private final long fileBytes;
    private final long indexBytes;
    private final int minPattern;
    private final long entries;
    private final long buckets;
    private final long largestBucket;

    SegmentInfo(LiveSegment live) throws IOException {
        PagedFile paged = live.segment().file();
        AsIndex index = live.segment().index();
        file = paged.path().getFileName().toString();
        layout = live.segment().layout();
        records = live.liveRecords();
        fileBytes = paged.memory().byteSize();
        indexBytes = paged.end() - SegmentLayout.BYTES - layout.indexStart();
        minPattern = index == null ? 0 : index.sampling().minPattern();
        entries = index == null ? 0 : index.entries();
        buckets = index == null ? 0 : index.buckets();
        largestBucket = index == null ? 0 : index.largestBucket();
    }

    /** Returns the name of the segment's file. */
    public String fileName() {
        return file;
    }

    /** Returns the kind of all its records. */
    public RecordKind kind() {
        return layout.kind();
    }

    /** Returns the number of records that are not deleted. */
    public long records() {
        return records;
    }

    /** Returns the number of deleted or replaced records, which take room until the segment is merged. */
    public long deletedRecords() {
        return (long) layout.records() - records;
    }

    /** Returns the size of the records' content, the deleted ones' included. */
    public long dataBytes() {
        return layout.textBytes();
    }

    /** Returns the size of the index. */
    public long indexBytes() {
        return indexBytes;
    }

    /** Returns the size of the whole file. */
    public long fileBytes() {
        return fileBytes;
    }

    /** Returns the length, in symbols, from which the index serves patterns. */
    public int minPattern() {
        return minPattern;
    }

    /** Returns the number of n-grams in the index. */
    public long entries() {
        return entries;
    }

    /** Returns the number of buckets in the index. */
    public long buckets() {
        return buckets;
    }

    /** Returns the number of entries in the largest bucket. */
    public long largestBucket() {
        return largestBucket;
    }
}
