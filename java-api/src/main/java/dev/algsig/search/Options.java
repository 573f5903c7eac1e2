package dev.algsig.search;

import dev.algsig.match.RecordKind;
import dev.algsig.match.Search;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a search asks for besides its query. {@link Search} documents each of these.
 *
 * @param endId the id after the last one wanted
 * @param interruptible whether an interrupt ends the search; the methods of release 1.0 ignore one
 * @param needsSpans false if only the selected records matter, and not where their matches lie
 */
public record Options(
        boolean newestFirst,
        long firstId,
        long endId,
        @Nullable Predicate<String> names,
        @Nullable RecordKind kind,
        long limit,
        @Nullable Duration timeout,
        @Nullable TimeRange times,
        @Nullable Context context,
        boolean interruptible,
        boolean needsSpans) {
    /** The times from {@code from} up to, but not including, {@code to}. */
    public record TimeRange(long from, long to) {}

    /** The numbers of records to give before and after each selected one. */
    public record Context(int before, int after) {}

    /** Refuses options that contradict each other. */
    public Options {
        if (newestFirst && context != null) {
            throw new IllegalArgumentException("context reads forwards, so it cannot be had newest first");
        }
    }

    public static final Options DEFAULT =
            new Options(false, 0, Long.MAX_VALUE, null, null, Long.MAX_VALUE, null, null, null, true, true);
    public static final Options UNINTERRUPTIBLE =
            new Options(false, 0, Long.MAX_VALUE, null, null, Long.MAX_VALUE, null, null, null, false, true);

    /** Returns the options that select just one record, if the query does. */
    static Options only(long id) {
        return DEFAULT.withIds(id, id + 1);
    }

    Options withNewestFirst() {
        return new Options(
                true, firstId, endId, names, kind, limit, timeout, times, context, interruptible, needsSpans);
    }

    Options withIds(long from, long to) {
        return new Options(
                newestFirst, from, to, names, kind, limit, timeout, times, context, interruptible, needsSpans);
    }

    Options withNames(Predicate<String> filter) {
        return new Options(
                newestFirst, firstId, endId, filter, kind, limit, timeout, times, context, interruptible, needsSpans);
    }

    Options withKind(RecordKind wanted) {
        return new Options(
                newestFirst, firstId, endId, names, wanted, limit, timeout, times, context, interruptible, needsSpans);
    }

    Options withTimes(TimeRange range) {
        return new Options(
                newestFirst, firstId, endId, names, kind, limit, timeout, range, context, interruptible, needsSpans);
    }

    Options withContext(Context around) {
        return new Options(
                newestFirst, firstId, endId, names, kind, limit, timeout, times, around, interruptible, needsSpans);
    }

    Options withLimit(long records) {
        return new Options(
                newestFirst, firstId, endId, names, kind, records, timeout, times, context, interruptible, needsSpans);
    }

    Options withTimeout(Duration time) {
        return new Options(
                newestFirst, firstId, endId, names, kind, limit, time, times, context, interruptible, needsSpans);
    }

    Options withoutSpans() {
        return new Options(
                newestFirst, firstId, endId, names, kind, limit, timeout, times, context, interruptible, false);
    }

    /**
     * Returns the options for a source that is searched ahead of its turn, on another thread. Its ids are not known yet, and a filter on
     * names need not be thread-safe, so the caller must apply those two itself.
     */
    public Options forReadingAhead() {
        return new Options(
                false, 0, Long.MAX_VALUE, null, kind, limit, timeout, times, context, interruptible, needsSpans);
    }

    boolean isLimited() {
        return limit < Long.MAX_VALUE;
    }

    /** Returns the ordinal of a source's first record that is in range. */
    int firstRecord(Source source) throws IOException {
        return firstId == 0 ? 0 : source.ordinalFrom(firstId);
    }

    /** Returns the ordinal after a source's last record that is in range. */
    int endRecord(Source source) throws IOException {
        return (kind != null && kind != source.kind()) || !mayHaveTimes(source, 0, source.records())
                ? 0
                : endId == Long.MAX_VALUE ? source.records() : source.ordinalFrom(endId);
    }

    /** Returns false if none of some records is in the range of times. */
    boolean mayHaveTimes(Source source, int firstRecord, int endRecord) throws IOException {
        return times == null || source.times().mayHave(firstRecord, endRecord, times.from(), times.to());
    }

    boolean acceptsTime(Source source, int ordinal) throws IOException {
        if (times == null) {
            return true;
        }
        long time = source.times().at(ordinal);
        return time >= times.from() && time < times.to();
    }

    boolean acceptsName(Source source, int ordinal) throws IOException {
        return names == null || names.test(source.name(ordinal));
    }
}
