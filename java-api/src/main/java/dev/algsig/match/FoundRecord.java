package dev.algsig.match;

import dev.algsig.run.Target;
import dev.algsig.run.collect.Hit;
import dev.algsig.source.Source;
import dev.algsig.source.SourceRecord;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The one kind of {@link Result}. It keeps the record's source open while it reads. */
final class FoundRecord implements Result {
    private final Hit hit;
    private final SourceRecord record;
    private volatile @Nullable List<Span> spans;

    FoundRecord(Hit hit) {
        this.hit = hit;
        record = hit.record();
    }

    private <T> T whileOpen(Target.Work<T> work) throws IOException {
        return hit.scope().target().whileOpen(work);
    }

    @Override
    public long id() {
        return record.id();
    }

    @Override
    public String name() throws IOException {
        return whileOpen(record::name);
    }

    @Override
    public int target() {
        return hit.scope().request().labels().target();
    }

    @Override
    public String file() throws IOException {
        return whileOpen(
                () -> hit.scope().fileRun(record.source(), record.ordinal()).file());
    }

    @Override
    public OptionalLong line() throws IOException {
        long line = whileOpen(() -> record.source().line(record.ordinal()));
        return line == Source.NO_LINE ? OptionalLong.empty() : OptionalLong.of(line);
    }

    @Override
    public Optional<Instant> time() throws IOException {
        return whileOpen(record::time);
    }

    @Override
    public byte[] attachment() throws IOException {
        return whileOpen(record::attachment);
    }

    @Override
    public RecordKind kind() {
        return record.source().holdsSequences() ? RecordKind.SEQUENCE : RecordKind.TEXT;
    }

    @Override
    public int symbolBits() {
        return record.source().field().bits();
    }

    @Override
    public long length() {
        return record.length();
    }

    @Override
    public String text() throws IOException {
        return new String(bytes(), Unicode.charset(symbolBits()));
    }

    @Override
    public byte[] bytes() throws IOException {
        byte[] bytes = record.newArray();
        read(0, MemorySegment.ofArray(bytes));
        return bytes;
    }

    @Override
    public void read(long offset, MemorySegment plain) throws IOException {
        whileOpen(() -> {
            record.read(offset, plain, hit.scope().dispatcher());
            return plain;
        });
    }

    @Override
    public boolean isContext() {
        return hit.isContext();
    }

    @Override
    public boolean startsGroup() {
        return hit.startsGroup();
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
        if (known == null) {
            return hit.visitMatches((start, end, pattern, reverse, distance) ->
                    handler.onSpan(new FoundSpan(start, end, pattern, reverse, distance)));
        }
        for (Span span : known) {
            if (!handler.onSpan(span)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return "record " + id() + " of " + length() + " symbols";
    }
}
