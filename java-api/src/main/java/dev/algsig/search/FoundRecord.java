package dev.algsig.search;

import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.Span;
import dev.algsig.match.SpanHandler;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one kind of {@link Result}. While the search is on its record, it reads the spans straight from the cursor. If they are
 * asked for later, or again, it searches that one record anew. So no spans are held that nobody wants.
 */
public final class FoundRecord implements Result {
    private final SourceRecord record;
    private final Target target;
    private final Request request;
    private final boolean isContext;
    private final Thread searcher = Thread.currentThread();

    /** The cursor, while it is on this record and none of the spans has been read. Only {@link #searcher} uses it. */
    private @Nullable RecordCursor cursor;

    private volatile @Nullable List<Span> spans;

    FoundRecord(RecordCursor cursor, Target target, Request request) {
        this(cursor.record(), target, request, false);
        this.cursor = cursor;
    }

    private FoundRecord(SourceRecord record, Target target, Request request, boolean isContext) {
        this.record = record;
        this.target = target;
        this.request = request;
        this.isContext = isContext;
    }

    static FoundRecord context(SourceRecord record, Target target, Request request) {
        FoundRecord context = new FoundRecord(record, target, request, true);
        context.spans = List.of();
        return context;
    }

    /** Returns what the record's source is called, which for a part of a file is that file's name. */
    public String sourceLabel() {
        return record.source().label();
    }

    public int symbolBits() {
        return record.source().field().bits();
    }

    /** Is told that the cursor moves on. */
    void detach() {
        cursor = null;
    }

    @Override
    public long id() {
        return record.id();
    }

    @Override
    public String name() throws IOException {
        return target.whileOpen(record::name);
    }

    @Override
    public Optional<Instant> time() throws IOException {
        return target.whileOpen(record::time);
    }

    @Override
    public byte[] attachment() throws IOException {
        return target.whileOpen(record::attachment);
    }

    @Override
    public RecordKind kind() {
        return record.source().kind();
    }

    @Override
    public long length() {
        return record.length();
    }

    @Override
    public String text() throws IOException {
        return new String(bytes(), Unicode.charset(record.source().field().bits()));
    }

    @Override
    public byte[] bytes() throws IOException {
        byte[] bytes = record.newArray();
        read(0, MemorySegment.ofArray(bytes));
        return bytes;
    }

    @Override
    public void read(long offset, MemorySegment plain) throws IOException {
        target.whileOpen(() -> {
            record.read(offset, plain, request.dispatcher());
            return plain;
        });
    }

    @Override
    public boolean isContext() {
        return isContext;
    }

    @Override
    public List<Span> spans() throws IOException {
        List<Span> known = spans;
        if (known == null) {
            List<Span> found = new ArrayList<>();
            forEachSpan(found::add);
            known = Collections.unmodifiableList(found);
            spans = known;
        }
        return known;
    }

    @Override
    public boolean forEachSpan(SpanHandler handler) throws IOException {
        List<Span> known = spans;
        if (known != null) {
            for (Span span : known) {
                if (!handler.onSpan(span)) {
                    return false;
                }
            }
            return true;
        }
        RecordCursor live = searcher.equals(Thread.currentThread()) ? cursor : null;
        if (live != null) {
            cursor = null;
            return drain(live, handler);
        }
        Request again = new Request(request.query(), Options.only(id()), request.dispatcher(), request.threads());
        return target.whileOpen(() -> {
            try (RecordCursor fresh = new RecordCursor(record.source(), again)) {
                return !fresh.next() || drain(fresh, handler);
            }
        });
    }

    private static boolean drain(RecordCursor cursor, SpanHandler handler) throws IOException {
        return cursor.visitMatches(() -> handler.onSpan(cursor.span()));
    }

    @Override
    public String toString() {
        return "record " + id() + " of " + length() + " symbols";
    }
}
