package dev.algsig.match;

import dev.algsig.run.Request;
import dev.algsig.run.Target;
import dev.algsig.run.collect.Hit;
import dev.algsig.run.collect.Hits;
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
    private @Nullable Hits hits;
    private boolean closed;

    ResultIterator(Target target, Request request) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.target = target;
        this.request = request;
        closed = request.order().limit() == 0;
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
        hits = hits != null ? hits : new Hits(target, request);
        Hit hit = hits.next();
        if (hit == null) {
            return Optional.empty();
        }
        Result result = new FoundRecord(hit);
        result.spans();
        return Optional.of(result);
    }

    void close() {
        Hits open = hits;
        hits = null;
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
