package dev.algsig.match;

import java.io.IOException;

/** Receives the matches within one record. */
@FunctionalInterface
public interface SpanHandler {
    /** Takes a match, and returns whether more are wanted. */
    boolean onSpan(Span span) throws IOException;
}
