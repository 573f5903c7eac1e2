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
    private @Nullable Results results;
    private boolean closed;

    ResultIterator(Target target, Request request) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.target = target;
        this.request = request;
        closed = request.options().limit() == 0;
    }

    @Override
    public boolean tryAdvance(Consumer<? super Result> action) {
        Optional<Result> next;
        try {
            next = closed ? Optional.empty() : target.whileOpen(this::next);
        } catch (IOException e) {
            close();
            throw new UncheckedIOException(e.getMessage(), e);
        }
        next.ifPresentOrElse(action, this::close);
        return next.isPresent();
    }

    private Optional<Result> next() throws IOException {
        results = results != null ? results : new Results(target, request);
        Result result = results.next();
        if (result == null) {
            return Optional.empty();
        }
        result.spans();
        return Optional.of(result);
    }

    void close() {
        Results open = results;
        results = null;
        closed = true;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
