package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import dev.algsig.segment.FileRuns;
import dev.algsig.segment.write.MemorySource;
import dev.algsig.segment.write.NewRecord;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.segment.write.StreamSource;
import dev.algsig.source.Attachments;
import dev.algsig.source.Times;
import dev.algsig.text.Unicode;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a record is to hold: at most 2,147,483,647 symbols. Nothing is copied until a writer takes it, so the source must
 * not change before that. Threads may share content, unless it is a stream.
 */
public final class Content {
    private final Function<LogTables, RecordSource> source;
    private final RecordKind kind;
    private final long time;
    private final String file;
    private final @Nullable MemorySegment attachment;

    private Content(Function<LogTables, RecordSource> source) {
        this(source, RecordKind.TEXT, Times.NONE, FileRuns.NONE, null);
    }

    private Content(
            Function<LogTables, RecordSource> source,
            RecordKind kind,
            long time,
            String file,
            @Nullable MemorySegment attachment) {
        this.time = time;
        this.file = file;
        this.attachment = attachment;
        this.source = source;
        this.kind = kind;
    }

    /** Returns text, to be stored as UTF-8 or, in a 16-bit store, as UTF-16. A writer refuses a lone surrogate. */
    public static Content of(String text) {
        requireNonNull(text);
        return new Content(field -> RecordSource.checked(
                field, MemorySegment.ofArray(Unicode.symbols(text, field.bits(), "the record")), false));
    }

    /** Returns plain symbols. */
    public static Content of(byte[] symbols) {
        return of(MemorySegment.ofArray(symbols));
    }

    /** Returns plain symbols. */
    public static Content of(MemorySegment symbols) {
        requireNonNull(symbols);
        return new Content(field -> RecordSource.checked(field, symbols, false));
    }

    /** Returns plain symbols that a writer reads to their end, in bounded memory. It does not close the stream. */
    public static Content of(InputStream symbols) {
        requireNonNull(symbols);
        return new Content(_ -> new StreamSource(symbols));
    }

    /** Returns a record's own full CAS in the store's field. A store without an index takes it without decoding. */
    public static Content encoded(MemorySegment cas) {
        requireNonNull(cas);
        return new Content(field -> RecordSource.checked(field, cas, true));
    }

    /** As {@link #encoded(MemorySegment)}. */
    public static Content encoded(byte[] cas) {
        return encoded(MemorySegment.ofArray(cas));
    }

    /** Returns this content as another kind of record. The default is {@link RecordKind#TEXT}. */
    public Content as(RecordKind kind) {
        return new Content(source, requireNonNull(kind), time, file, attachment);
    }

    /**
     * Returns this content with a time, by which searches and deletions can select its record. It is kept to the microsecond. A record
     * that is replaced by content without a time keeps the one that it had.
     */
    public Content at(Instant time) {
        return new Content(source, kind, Times.of(time), file, attachment);
    }

    /**
     * Returns this content with the name of the file that it came from, which {@link dev.algsig.match.Result#file} gives and by which
     * searches can select its record. Without one, the file follows from the record's name, as {@code app.log} does from {@code app.log:7}.
     * A record that is replaced by content without a file keeps the one that it had.
     *
     * <p>A file is stored only where the name does not tell it. Release 1.1 can read a store that has such files, but not change it.
     */
    public Content from(String file) {
        if (file.isEmpty()) {
            throw new IllegalArgumentException("the name of a record's file must not be empty");
        }
        StoreWriter.checkName(file, "the record's file");
        return new Content(source, kind, time, file, attachment);
    }

    /**
     * Returns this content with an attachment: at most 2^30 bytes that are stored with the record and never searched, such as the rest
     * of its row. A packed store compresses them. A record that is replaced by content without an attachment keeps the one that it
     * had, and an empty one removes that.
     */
    public Content attach(byte[] bytes) {
        Attachments.checkLength(bytes.length);
        return new Content(source, kind, time, file, MemorySegment.ofArray(bytes));
    }

    NewRecord toRecord(MemorySource symbols) {
        return new NewRecord(kind, time, file, attachment, symbols);
    }

    RecordSource resolve(LogTables field) {
        return source.apply(field);
    }
}
