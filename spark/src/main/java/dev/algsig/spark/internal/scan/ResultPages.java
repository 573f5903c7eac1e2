package dev.algsig.spark.internal.scan;

import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.Span;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a search gives, fetched a page at a time on the task's own thread. {@link Search#stream} would be simpler,
 * but it holds all of a record's matches at once, and one row of a table may be a genome with millions of them.
 *
 * @param <R> what is kept of a record. A {@link Result} itself would keep its whole unpacked block in memory
 */
final class ResultPages<R> {
    /** A record, and one of its matches if each of them gives a row. */
    record Hit<R>(R record, @Nullable Span span) {}

    interface Reader<R> {
        /** Returns what to keep of a record, or null if it gives no row. */
        @Nullable
        R read(Result record) throws IOException;
    }

    /** Pages start small, since Spark may want few rows, and grow, since each one plans the search anew. */
    private static final int FIRST_PAGE = 1 << 10;

    private static final int MAX_PAGE = 1 << 18;
    private static final long MAX_PAGE_SYMBOLS = 8 << 20;

    private final Search search;
    private final boolean everyMatch;
    private final Reader<R> reader;
    private final Queue<Hit<R>> page = new ArrayDeque<>();
    private int pageSize;
    private long pageSymbols;
    private boolean more = true;

    /** The record with which the next page starts, and the number of its matches that earlier pages had. */
    private long nextId;

    private long matchesGiven;

    /** The first page holds no more than {@code expected} hits. Any number may be asked for. */
    ResultPages(Search search, boolean everyMatch, long expected, Reader<R> reader) {
        this.search = search;
        this.everyMatch = everyMatch;
        this.reader = reader;
        pageSize = Math.clamp(expected, 1, FIRST_PAGE);
    }

    /** Returns the next hit, or null after the last. */
    @Nullable
    Hit<R> next() throws IOException {
        if (page.isEmpty() && more) {
            pageSymbols = 0;
            search.ids(nextId, Long.MAX_VALUE).forEach(this::add);
            more = !hasRoom();
            pageSize = Math.min(4 * pageSize, MAX_PAGE);
        }
        return page.poll();
    }

    private boolean hasRoom() {
        return page.size() < pageSize && (pageSymbols < MAX_PAGE_SYMBOLS || page.isEmpty());
    }

    /** Adds a record's hits, and returns whether the page has room for more. */
    private boolean add(Result record) throws IOException {
        R kept = reader.read(record);
        if (kept != null) {
            if (!everyMatch) {
                page.add(new Hit<>(kept, null));
            } else if (!addMatches(record, kept)) {
                nextId = record.id();
                return false;
            }
        }
        pageSymbols += record.length();
        nextId = record.id() + 1;
        matchesGiven = 0;
        return hasRoom();
    }

    private boolean addMatches(Result record, R kept) throws IOException {
        long[] seen = {0};
        return record.forEachSpan(span -> {
            if (++seen[0] > matchesGiven) {
                matchesGiven++;
                page.add(new Hit<>(kept, span));
            }
            return page.size() < pageSize;
        });
    }
}
