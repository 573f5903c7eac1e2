package dev.algsig.match;

import dev.algsig.cas.Batch;
import dev.algsig.search.Executor;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A query over some records, ready to run. Get one from {@code Snapshot.find}, or from {@link #of} for text in memory. Narrow it
 * with the methods that return a search, and run it with any of the others. Immutable and thread-safe.
 *
 * {@snippet :
 * for (Result result : snapshot.find(Query.of("timeout")).newestFirst().limit(50).results()) {
 *     System.out.println(result.name() + ": " + result.text());
 * }
 * }
 *
 * <p>If the searching thread is interrupted, the search soon throws {@link java.io.InterruptedIOException}, even when nothing
 * matches. The thread stays interrupted.
 */
public sealed interface Search permits Executor {
    /** Returns a search of some bytes, as one record of text with id 0. They are not copied. */
    static Search of(Query query, byte[] text) {
        return of(query, ByteBuffer.wrap(text));
    }

    /** Returns a search of a buffer's remaining bytes, as one record of text with id 0. Offsets count from its position. */
    static Search of(Query query, ByteBuffer text) {
        return of(query, Batch.of(MemorySegment.ofBuffer(text), 0, text.remaining()));
    }

    /** Returns a search of records of text. {@link BatchSearcher#find} takes other kinds, fields and backends. */
    static Search of(Query query, Batch records) {
        return BatchSearcher.of(query).find(records, RecordKind.TEXT);
    }

    /** Gives the records in descending order of id. The matches within a record still ascend. */
    Search newestFirst();

    /**
     * Keeps to the ids from {@code from} up to, but not including, {@code to}. For the next page of results, start after the last
     * id of this one or, newest first, end at it.
     */
    Search ids(long from, long to);

    /**
     * Keeps to the records whose time is from {@code from} up to, but not including, {@code to}. A record without a time is in no
     * range, not even that from {@link Instant#MIN} to {@link Instant#MAX}.
     */
    Search times(Instant from, Instant to);

    /** Keeps to the records whose names pass a filter. */
    Search names(Predicate<String> filter);

    /** Keeps to the records of one kind. */
    Search kind(RecordKind kind);

    /**
     * Gives up to {@code before} records before each selected one and {@code after} after it too, as grep's {@code -B} and {@code -A} do. They
     * come once and in order, and {@link Result#isContext} tells them apart. Counts, matches and the limit leave them out.
     *
     * <p>Context stays within a file. It is text with consecutive ids, whose names are the same but for a line number that does not fall, as in {@code
     * app.log:7}. Of the other options only {@link #ids} bounds it.
     *
     * @throws IllegalArgumentException if a number is negative, or together with {@link #newestFirst}
     */
    Search context(int before, int after);

    /** Stops after this many records. */
    Search limit(long records);

    /** Sets a deadline: a run that has taken this long ends with a {@link SearchTimeoutException}. */
    Search timeout(Duration timeout);

    /** Passes each selected record to the handler until that returns false. Memory does not grow with the matches. */
    SearchStats forEach(ResultHandler handler) throws IOException;

    /** Passes each match of each selected record to the handler until that returns false. */
    SearchStats forEachMatch(MatchHandler handler) throws IOException;

    /** Returns the selected records, with their spans. */
    List<Result> results() throws IOException;

    /** Returns the matches of all selected records. */
    List<Match> matches() throws IOException;

    /** Returns the number of selected records. */
    long count() throws IOException;

    /**
     * Returns the selected records, with their spans, as a lazy stream. It searches on the consuming thread alone, and reports a
     * failure as {@link java.io.UncheckedIOException}. Only a stream over files needs closing.
     */
    Stream<Result> stream();

    /** Returns the plan in words, for a person to read. It consults the indexes, but scans nothing. */
    String explain() throws IOException;
}
