package dev.algsig.engine;

import java.io.IOException;

/**
 * Finds where some of a query's terms occur. A <em>term</em> is one literal to look for: a pattern, its reverse complement, or
 * one spelling of it. Thread-safe.
 *
 * <p>An engine may run straight across the boundaries of records, which lets it scan short ones at full speed. {@code Matches} drops
 * the spans that cross one.
 */
public interface Engine {
    /** Returns the spans that start in a window. */
    SpanCursor find(Window window, Counters counters) throws IOException;

    /** Returns the size of window, in symbols, that suits the engine. It bounds the memory that a window's spans take. */
    int windowSymbols();
}
