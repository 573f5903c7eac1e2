package dev.algsig.search;

import dev.algsig.match.RecordKind;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The results of one run, in order: the selected records up to the limit, and any context around them.
 *
 * <p>Context is fetched by id, so the search still reads only the blocks that its plan names. Each record that follows a selected one is
 * given as soon as it is known not to be selected itself, so a pipe's results do not wait for its next match.
 */
final class Results implements AutoCloseable {
    private final Target target;
    private final Request request;
    private final Options options;
    private final Target.Cursor cursor;
    private long left;

    /** On a selected record that has not been given yet. */
    private @Nullable RecordCursor ahead;

    /** The context that is still to come before that record, or null if it has not been fetched. */
    private @Nullable Deque<SourceRecord> leading;

    /** The record that was given last, if there is context. */
    private @Nullable SourceRecord last;

    private int trailing;

    Results(Target target, Request request) throws IOException {
        this.target = target;
        this.request = request;
        options = request.options();
        left = options.limit();
        cursor = target.open(request);
    }

    /** Returns the next result, or null at the end. The one before must have been {@linkplain FoundRecord#detach detached} or read. */
    @Nullable
    FoundRecord next() throws IOException {
        Options.Context context = options.context();
        if (context == null) {
            RecordCursor selected = left-- > 0 ? cursor.next() : null;
            return selected == null ? null : new FoundRecord(selected, target, request);
        }
        SourceRecord following = trailing > 0 && last != null ? following(last) : null;
        if (following != null) {
            trailing--;
            last = following;
            return FoundRecord.context(following, target, request);
        }
        trailing = 0;
        RecordCursor selected = left == 0 ? null : ahead != null ? ahead : cursor.next();
        if (selected == null) {
            return null;
        }
        leading = leading != null ? leading : preceding(selected.record(), context.before());
        if (!leading.isEmpty()) {
            ahead = selected;
            return FoundRecord.context(leading.removeFirst(), target, request);
        }
        ahead = null;
        leading = null;
        left--;
        trailing = context.after();
        last = selected.record();
        return new FoundRecord(selected, target, request);
    }

    /** Returns the next record of the same file, unless that is a result in its own right. */
    private @Nullable SourceRecord following(SourceRecord record) throws IOException {
        long id = record.id() + 1;
        ahead = ahead == null && left > 0 ? cursor.nextUpTo(id) : ahead;
        SourceRecord next = id >= options.endId() || (ahead != null && ahead.id() == id) ? null : cursor.record(id);
        return next != null && areOfOneFile(record, next) ? next : null;
    }

    private Deque<SourceRecord> preceding(SourceRecord record, int count) throws IOException {
        Deque<SourceRecord> found = new ArrayDeque<>();
        long firstId = last != null ? last.id() + 1 : options.firstId();
        for (SourceRecord later = record; found.size() < count && later.id() > firstId; later = found.getFirst()) {
            SourceRecord earlier = cursor.record(later.id() - 1);
            if (earlier == null || !areOfOneFile(earlier, later)) {
                break;
            }
            found.addFirst(earlier);
        }
        return found;
    }

    private static boolean areOfOneFile(SourceRecord earlier, SourceRecord later) throws IOException {
        return earlier.source().kind() == RecordKind.TEXT
                && later.source().kind() == RecordKind.TEXT
                && LineName.of(later.name()).follows(LineName.of(earlier.name()));
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
