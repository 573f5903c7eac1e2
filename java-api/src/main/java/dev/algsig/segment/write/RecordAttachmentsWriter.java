package dev.algsig.segment.write;

import dev.algsig.codec.Codec;
import dev.algsig.io.OutputFile;
import dev.algsig.segment.RecordAttachments;
import dev.algsig.segment.Sections;
import dev.algsig.source.Attachments;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Collects the attachments of a segment's records, and writes nothing if none has one. {@link RecordAttachments} reads them. */
final class RecordAttachmentsWriter implements Closeable {
    private final Workspace workspace;
    private final Codec codec;
    private @Nullable BlockWriter blocks;
    private @Nullable BlockCutter cutter;

    /** The number of records before the first that has an attachment. */
    private int bare;

    private long bytes;

    RecordAttachmentsWriter(Workspace workspace, Codec codec) {
        this.workspace = workspace;
        this.codec = codec;
    }

    boolean isFull() {
        return bytes >= workspace.segmentSymbols();
    }

    /** Adds the attachments that some records with these ordinals have elsewhere, until it is full. Returns the ordinal after the last. */
    @SuppressWarnings("ReferenceEquality") // There is one object for absent attachments.
    int add(Attachments attachments, int first, int end) throws IOException {
        if (attachments == Attachments.ABSENT && cutter == null) {
            bare += end - first;
            return end;
        }
        int ordinal = first;
        do {
            add(attachments.at(ordinal++));
        } while (ordinal < end && !isFull());
        return ordinal;
    }

    void add(MemorySegment attachment) throws IOException {
        if (cutter == null && attachment.byteSize() == 0) {
            bare++;
            return;
        }
        if (cutter == null) {
            blocks = BlockWriter.ofAttachments(workspace, codec);
            cutter = new BlockCutter(blocks::add);
            for (; bare > 0; bare--) {
                cutter.endRecord();
            }
        }
        cutter.append(attachment, 0, attachment.byteSize());
        cutter.endRecord();
        bytes += attachment.byteSize();
    }

    void writeTo(OutputFile file, Sections sections) throws IOException {
        if (cutter != null && blocks != null) {
            cutter.flush();
            blocks.finish(file, sections);
        }
    }

    @Override
    public void close() throws IOException {
        if (blocks != null) {
            blocks.close();
        }
    }
}
