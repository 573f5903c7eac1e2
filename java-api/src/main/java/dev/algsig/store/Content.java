package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;
import dev.algsig.match.engine.Unicode;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;

/**
 * What a record is to hold: at most 2,147,483,647 symbols. Nothing is copied until a writer takes it, so the source must
 * not change before that.
 */
public final class Content {
    sealed interface Source {}

    record Text(String text) implements Source {}

    record Symbols(MemorySegment symbols, boolean encoded) implements Source {}

    record Streamed(InputStream symbols) implements Source {}

    private final Source source;
    private final RecordKind kind;

    private Content(Source source, RecordKind kind) {
        this.source = source;
        this.kind = kind;
    }

    /** Returns text, to be stored as UTF-8 or, in a 16-bit store, as UTF-16. A writer refuses a lone surrogate. */
    public static Content of(String text) {
        return new Content(new Text(requireNonNull(text)), RecordKind.TEXT);
    }

    /** Returns plain symbols. */
    public static Content of(byte[] symbols) {
        return of(MemorySegment.ofArray(symbols));
    }

    /** Returns plain symbols. */
    public static Content of(MemorySegment symbols) {
        return new Content(new Symbols(requireNonNull(symbols), false), RecordKind.TEXT);
    }

    /** Returns plain symbols that a writer reads to their end, in bounded memory. It does not close the stream. */
    public static Content of(InputStream symbols) {
        return new Content(new Streamed(requireNonNull(symbols)), RecordKind.TEXT);
    }

    /** Returns a record's own full CAS in the store's field. A store without an index takes it without decoding. */
    public static Content encoded(MemorySegment cas) {
        return new Content(new Symbols(requireNonNull(cas), true), RecordKind.TEXT);
    }

    /** As {@link #encoded(MemorySegment)}. */
    public static Content encoded(byte[] cas) {
        return encoded(MemorySegment.ofArray(cas));
    }

    /** Returns this content as another kind of record. The default is {@link RecordKind#TEXT}. */
    public Content as(RecordKind kind) {
        return new Content(source, requireNonNull(kind));
    }

    RecordKind kind() {
        return kind;
    }

    /** Returns {@link Symbols} that suit the field, or a stream, whose length is not known yet. */
    Source resolve(LogTables field) {
        Source resolved = source instanceof Text(String text)
                ? new Symbols(MemorySegment.ofArray(Unicode.symbols(text, field.bits(), "the record")), false)
                : source;
        if (resolved instanceof Symbols symbols) {
            checkLength(field.symbolsIn(symbols.symbols().byteSize()));
        }
        return resolved;
    }

    static void checkLength(long symbols) {
        if (symbols > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a record is too long; the limit is 2,147,483,647 symbols");
        }
    }
}
