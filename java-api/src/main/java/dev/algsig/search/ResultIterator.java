package dev.algsig.search;

import dev.algsig.match.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a search one record at a time, for a stream. It holds nothing open between two records. */
final class ResultIterator extends Spliterators.AbstractSpliterator<Result> {
    private final Target target;
    private final Request request;
    private Target.@Nullable Cursor cursor;
    private long left;

    ResultIterator(Target target, Request request) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.target = target;
        this.request = request;
        left = request.options().limit();
    }

    @Override
    public boolean tryAdvance(Consumer<? super Result> action) {
        Optional<Result> next;
        try {
            next = left-- > 0 ? target.whileOpen(this::next) : Optional.empty();
        } catch (IOException e) {
            close();
            throw new UncheckedIOException(e.getMessage(), e);
        }
        next.ifPresentOrElse(action, this::close);
        return next.isPresent();
    }

    private Optional<Result> next() throws IOException {
        cursor = cursor != null ? cursor : target.open(request);
        RecordCursor record = cursor.next();
        if (record == null) {
            return Optional.empty();
        }
        Result result = new FoundRecord(record, target, request);
        result.spans();
        return Optional.of(result);
    }

    void close() {
        Target.Cursor open = cursor;
        cursor = null;
        left = 0;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
