package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.Chunker;
import dev.algsig.ingest.ledger.IdRanges;
import dev.algsig.ingest.ledger.Reading;
import dev.algsig.match.RecordKind;
import dev.algsig.source.Times;
import dev.algsig.store.Content;
import dev.algsig.store.StoreWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the records of one file into a store. It drops those that are stored, completes those that were unfinished, and adds the rest. */
final class Placement {
    private final StoreWriter writer;
    private final boolean wide;
    private final long stored;
    private final List<Long> openIds;
    private final IdRanges ids = new IdRanges();
    private long met;
    private long added;
    private long firstId = -1;

    /** Takes the reading of a file, or null for a stream. */
    Placement(StoreWriter writer, boolean wide, @Nullable Reading reading) {
        this.writer = writer;
        this.wide = wide;
        stored = reading == null ? 0 : reading.storedRecords();
        openIds = reading == null ? List.of() : reading.openIds();
    }

    /** Returns the number of records so far, stored before or not. */
    long met() {
        return met;
    }

    long added() {
        return added;
    }

    IdRanges ids() {
        return ids;
    }

    /** Returns the id of the first record that was added, or -1. */
    long firstId() {
        return firstId;
    }

    /** Takes lines that a reader has packed into a batch. */
    void put(Chunk chunk, Batch lines) throws IOException {
        if (met - stored < openIds.size()) {
            put(chunk);
            return;
        }
        long[] times = chunk.times();
        String name = chunk.name(0);
        Batch attachments = chunk.attachments();
        note(
                attachments != null
                        ? writer.addAll(name, lines, RecordKind.TEXT, times, attachments)
                        : times != null
                                ? writer.addAll(name, lines, RecordKind.TEXT, times)
                                : writer.addAll(name, lines, RecordKind.TEXT),
                lines.size());
        met += lines.size();
    }

    void put(Chunk chunk) throws IOException {
        long[] times = chunk.times();
        Batch attachments = chunk.attachments();
        int first = Math.clamp(stored - met, 0, chunk.size());
        met += first;
        for (int index = first; index < chunk.size(); index++) {
            String name = chunk.name(index);
            MemorySegment text = chunk.data().asSlice(chunk.start(index), chunk.end(index) - chunk.start(index));
            Content content = wide
                    ? Content.of(new Utf16Stream(
                            name, new ByteArrayInputStream(text.toArray(ValueLayout.JAVA_BYTE)), text.byteSize()))
                    : Content.of(text);
            put(
                    name,
                    attachments == null
                            ? content
                            : content.attach(attachments.record(index).toArray(ValueLayout.JAVA_BYTE)),
                    times == null ? Times.NONE : times[index],
                    chunk.origin());
        }
    }

    /** Takes a long record, and reads it to its end even if it is not wanted. */
    void put(Chunker.LongRecord record) throws IOException {
        InputStream text = record.text();
        Content content = Content.of(wide ? new Utf16Stream(record.name(), text, Long.MAX_VALUE) : text);
        byte[] attachment = record.attachment();
        try {
            put(
                    record.name(),
                    attachment == null ? content : content.attach(attachment),
                    record.time(),
                    record.origin());
        } catch (IllegalArgumentException e) {
            throw new InputException(record.name(), String.valueOf(e.getMessage()));
        }
        text.transferTo(OutputStream.nullOutputStream());
    }

    private void put(String name, Content text, long time, Chunk.Origin origin) throws IOException {
        Content content = Times.toInstant(time).map(text::at).orElse(text).as(origin.kind());
        long beyond = met++ - stored;
        if (beyond >= openIds.size()) {
            note(writer.add(name, origin.file().isEmpty() ? content : content.from(origin.file())), 1);
        } else if (beyond >= 0) {
            // If the record has been deleted meanwhile, it stays so. It keeps its file, as it does its name.
            writer.replace(openIds.get((int) beyond), content);
        }
    }

    private void note(long id, int count) {
        ids.add(id, id + count);
        added += count;
        firstId = firstId < 0 ? id : firstId;
    }
}
