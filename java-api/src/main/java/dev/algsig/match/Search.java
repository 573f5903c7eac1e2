package dev.algsig.match;

import dev.algsig.cas.Batch;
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
public sealed interface Search permits QuerySearch {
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

    /**
     * Returns one search of several stores and inputs, with one limit and one order. They are searched in turn, and each has ids of its
     * own, so {@link Result#target} tells where a record is from.
     *
     * @param targets at most 1,000. One that narrows its search may do so by ids, times, files, names and kind
     */
    static Search of(Query query, List<? extends Searchable> targets) {
        return QuerySearch.over(query, targets);
    }

    /** Gives the records in descending order of id, and starts with the last target. The matches within a record still ascend. */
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

    /**
     * Keeps to the records whose {@linkplain Result#file files} pass a filter. In a store, the other files' text is not read at all. The
     * filter runs on the searching thread.
     */
    Search files(Predicate<String> filter);

    /** Keeps to the records whose names pass a filter. It is asked about each record that matches, so {@link #files} is much quicker. */
    Search names(Predicate<String> filter);

    /** Keeps to the records of one kind. */
    Search kind(RecordKind kind);

    /**
     * Gives up to {@code before} records before each selected one and {@code after} after it too, as grep's {@code -B} and {@code -A} do. They
     * come once and in order, and {@link Result#isContext} tells them apart. Counts, matches and the limit leave them out.
     *
     * <p>Context goes by file and line, so it is whole even where several files have grown in turns. It ends where a file was rotated or
     * lines are deleted. Records without lines have as context the adjacent ids of the same name, and sequences have none. Of the other
     * options only {@link #ids} bounds it. {@linkplain #newestFirst Newest first}, the lines after a record come before it.
     *
     * @throws IllegalArgumentException if a number is negative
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

    /** Returns the number of selected records. It reads no more text than it takes to select them. */
    long count() throws IOException;

    /** Counts the selected records and their matches, and returns them as {@link SearchStats#records} and {@link SearchStats#matches}. */
    SearchStats tally() throws IOException;

    /**
     * Passes each {@linkplain Result#file file} that has a selected record to the handler, once, until that returns false. It skips the
     * rest of such a file. The limit counts files.
     */
    SearchStats forEachFile(FileHandler handler) throws IOException;

    /** Passes on the other files, once all have been searched. The limit does not apply. A store knows no empty files. */
    SearchStats forEachOtherFile(FileHandler handler) throws IOException;

    /**
     * Returns the selected records, with their spans, as a lazy stream. It searches on the consuming thread alone, and reports a
     * failure as {@link java.io.UncheckedIOException}. Only a stream over files needs closing.
     */
    Stream<Result> stream();

    /** Returns the plan in words, for a person to read. It consults the indexes, but scans nothing. */
    String explain() throws IOException;
}
