package dev.algsig.spark;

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
 */
final class ResultPages {
    /** A record, and one of its matches if each of them gives a row. */
    record Hit(Result record, @Nullable Span span) {}

    /** Pages start small, for a query with a limit, and grow, since each one plans the search anew. */
    private static final int FIRST_PAGE = 1 << 10;

    private static final int MAX_PAGE = 1 << 18;

    private final Search search;
    private final boolean everyMatch;
    private final Queue<Hit> page = new ArrayDeque<>();
    private int pageSize = FIRST_PAGE;
    private boolean more = true;

    /** The record with which the next page starts, and the number of its matches that earlier pages had. */
    private long nextId;

    private long matchesGiven;

    ResultPages(Search search, boolean everyMatch) {
        this.search = search;
        this.everyMatch = everyMatch;
    }

    /** Returns the next hit, or null after the last. */
    @Nullable
    Hit next() throws IOException {
        if (page.isEmpty() && more) {
            search.ids(nextId, Long.MAX_VALUE).forEach(this::add);
            more = page.size() == pageSize;
            pageSize = Math.min(4 * pageSize, MAX_PAGE);
        }
        return page.poll();
    }

    /** Adds a record's hits, and returns whether the page has room for more. */
    private boolean add(Result record) throws IOException {
        if (!everyMatch) {
            page.add(new Hit(record, null));
        } else if (!addMatches(record)) {
            nextId = record.id();
            return false;
        }
        nextId = record.id() + 1;
        matchesGiven = 0;
        return page.size() < pageSize;
    }

    private boolean addMatches(Result record) throws IOException {
        long[] seen = {0};
        return record.forEachSpan(span -> {
            if (++seen[0] > matchesGiven) {
                matchesGiven++;
                page.add(new Hit(record, span));
            }
            return page.size() < pageSize;
        });
    }
}
