package dev.algsig.store;

import dev.algsig.index.lookup.AsIndex;
import dev.algsig.index.lookup.BlockIndex;
import dev.algsig.match.RecordKind;
import dev.algsig.segment.LiveSegment;
import dev.algsig.segment.Section;
import dev.algsig.segment.Sections;
import dev.algsig.segment.Segment;
import dev.algsig.source.Source;
import dev.algsig.template.TemplateText;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The sizes of one segment and of its parts. The figures of an index are zero if there is none. Immutable and thread-safe. */
public final class SegmentInfo {
    private record Buckets(long count, long entries, long largest) {}

    private record Sizes(
            long data, long templated, long text, long asIndex, long blockIndex, long attachments, long file) {}

    private record Figures(
            String file, RecordKind kind, long records, long deleted, int minPattern, Sizes sizes, Buckets buckets) {}

    private final Figures figures;

    SegmentInfo(LiveSegment live) throws IOException {
        Segment segment = live.segment();
        Sections sections = segment.sections();
        Source.IndexedText indexed = segment.asIndex();
        AsIndex index = indexed == null ? null : indexed.index();
        BlockIndex blocks = segment.blockIndex();
        TemplateText templates = segment.templates();
        Sizes sizes = new Sizes(
                segment.parameters().dataBytes(),
                templates == null ? 0 : templates.textBytes(),
                sections.bytes(Section.CAS, Section.FRAMES, Section.DICTIONARIES, Section.TEMPLATES),
                sections.bytes(Section.AS_INDEX),
                sections.bytes(Section.BLOCK_INDEX),
                sections.bytes(Section.ATTACHMENTS, Section.ATTACHMENT_DICTIONARIES),
                segment.file().memory().byteSize());
        int minPattern = index != null
                ? index.sampling().minPattern()
                : blocks != null ? blocks.layout().sampling().minPattern() : 0;
        Buckets buckets = index == null
                ? new Buckets(0, 0, 0)
                : new Buckets(index.buckets(), index.entries(), index.largestBucket());
        figures = new Figures(
                live.label(),
                live.kind(),
                live.liveRecords(),
                live.deleted().cardinality(),
                minPattern,
                sizes,
                buckets);
    }

    /** Returns the name of the segment's file. */
    public String fileName() {
        return figures.file();
    }

    /** Returns the kind of all its records. */
    public RecordKind kind() {
        return figures.kind();
    }

    /** Returns the number of records that are not deleted. */
    public long records() {
        return figures.records();
    }

    /** Returns the number of deleted or replaced records, which take room until the segment is merged. */
    public long deletedRecords() {
        return figures.deleted();
    }

    /** Returns the size of the records' content, the deleted ones' included. */
    public long dataBytes() {
        return figures.sizes().data();
    }

    /** Returns how many of those bytes are stored as templates. The others are in zstd blocks or, unless the store is packed, a CAS. */
    public long templatedBytes() {
        return figures.sizes().templated();
    }

    /** Returns the size of that content as it is stored: the same for a CAS, and less if it is packed. */
    public long textBytes() {
        return figures.sizes().text();
    }

    /** Returns the size of the AS-Index and the block index together. */
    public long indexBytes() {
        return figures.sizes().asIndex() + blockIndexBytes();
    }

    /** Returns the size of the block index. */
    public long blockIndexBytes() {
        return figures.sizes().blockIndex();
    }

    /** Returns the size of the records' attachments as they are stored. */
    public long attachmentBytes() {
        return figures.sizes().attachments();
    }

    /** Returns the size of the whole file. */
    public long fileBytes() {
        return figures.sizes().file();
    }

    /** Returns the length, in symbols, from which the AS-Index serves patterns or, if there is none, the block index. */
    public int minPattern() {
        return figures.minPattern();
    }

    /** Returns the number of n-grams in the AS-Index. */
    public long entries() {
        return figures.buckets().entries();
    }

    /** Returns the number of buckets in the AS-Index. */
    public long buckets() {
        return figures.buckets().count();
    }

    /** Returns the number of entries in the largest bucket. */
    public long largestBucket() {
        return figures.buckets().largest();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SegmentInfo that && figures.equals(that.figures);
    }

    @Override
    public int hashCode() {
        return figures.hashCode();
    }

    @Override
    public String toString() {
        return fileName() + ": " + records() + " records, " + dataBytes() + " bytes of data in a file of "
                + fileBytes();
    }
}
