package dev.algsig.cli.report;

import dev.algsig.match.Result;
import dev.algsig.match.Span;
import dev.algsig.match.SpanHandler;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Picks the matches that grep would show: from the left, the longest at each place, and none that overlaps an earlier one. */
final class SeparateMatches implements SpanHandler {
    private final SpanHandler handler;

    /** The last match that was picked. It is held back, since a longer one may start at the same place. */
    private @Nullable Span held;

    private SeparateMatches(SpanHandler handler) {
        this.handler = handler;
    }

    static void forEach(Result record, SpanHandler handler) throws IOException {
        SeparateMatches matches = new SeparateMatches(handler);
        if (record.forEachSpan(matches) && matches.held != null) {
            handler.onSpan(matches.held);
        }
    }

    @Override
    public boolean onSpan(Span span) throws IOException {
        Span before = held;
        if (before == null || (span.start() == before.start() && span.end() > before.end())) {
            held = span;
        } else if (span.start() >= before.end()) {
            held = span;
            return handler.onSpan(before);
        }
        return true;
    }
}
