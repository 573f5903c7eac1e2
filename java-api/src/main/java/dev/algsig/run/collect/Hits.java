package dev.algsig.run.collect;

import static java.util.Objects.requireNonNull;

import dev.algsig.run.Order;
import dev.algsig.run.Request;
import dev.algsig.run.Scope;
import dev.algsig.run.Target;
import dev.algsig.source.Source;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The results of one run, in order: the selected records, and any context around them. Use it only while its target is open.
 *
 * <p>Context goes by file and line. What leads up to a selected record comes just before it. What trails it waits its turn among the ids,
 * since it may turn out to be selected itself, and other files may have records in between. In descending order the lines after a record
 * lead and those before it trail.
 */
public final class Hits implements Closeable {
    /** A record that trails the one with id {@code after}, and the number of records that may still follow it. */
    private record Trailing(Scope.Place place, long id, long after, int left) {}

    private static final Comparator<Trailing> BY_ID = Comparator.comparingLong(Trailing::id);

    private final Records records;
    private final int step;
    private final boolean hasContext;
    private final int leadingCount;
    private final int trailingCount;

    private final Deque<Scope.Place> leading = new ArrayDeque<>();
    private final PriorityQueue<Trailing> trailing;

    /** The id of the last record that has been given of each file of lines. */
    private final Map<String, Long> lastOfFile = new HashMap<>();

    private @Nullable Hit last;

    /** The number of records that may trail the last one. They are looked for only once it has been given, as that may take a wait. */
    private int trailingLeft;

    /** Whether the cursor is on a record that has not been given, and whether its leading context has been found. */
    private boolean ahead;

    private boolean led;
    private boolean leadingStartsGroup;

    public Hits(Target target, Request request) throws IOException {
        Order.Context context = request.order().context();
        step = request.order().step();
        hasContext = context != null;
        leadingCount = context == null ? 0 : step > 0 ? context.before() : context.after();
        trailingCount = context == null ? 0 : step > 0 ? context.after() : context.before();
        trailing = new PriorityQueue<>(1, step > 0 ? BY_ID : BY_ID.reversed());
        records = new Records(target, request);
    }

    /** Returns the next result, or null at the end. */
    public @Nullable Hit next() throws IOException {
        if (last != null) {
            last.detach();
        }
        last = hasContext ? nextWithContext() : records.next() ? Hit.selected(records, true) : null;
        return last;
    }

    private @Nullable Hit nextWithContext() throws IOException {
        if (last != null) {
            note(last);
        }
        if (!led) {
            Trailing due = trailing.peek();
            ahead = ahead || records.nextUpTo(due == null ? null : due.place());
            if (due != null && (!ahead || comesFirst(due))) {
                Hit before = requireNonNull(last);
                trailingLeft = trailing.remove().left();
                return Hit.context(
                        before.scope(),
                        due.place(),
                        due.after() != before.record().id());
            }
            if (!ahead) {
                return null;
            }
            findLeading();
        }
        boolean startsGroup = leadingStartsGroup;
        leadingStartsGroup = false;
        if (!leading.isEmpty()) {
            return Hit.context(records.selection().scope(), leading.removeFirst(), startsGroup);
        }
        ahead = false;
        led = false;
        trailingLeft = trailingCount;
        return Hit.selected(records, startsGroup);
    }

    /** Notes a record that has been given, and queues the one that trails it. */
    private void note(Hit given) throws IOException {
        Scope.Place place =
                new Scope.Place(given.record().source(), given.record().ordinal());
        if (place.source().line(place.ordinal()) != Source.NO_LINE) {
            lastOfFile.put(place.file(), given.record().id());
        }
        Scope.Place next = trailingLeft > 0 ? neighbour(given.scope(), place, step) : null;
        if (next != null) {
            trailing.add(new Trailing(next, next.id(), given.record().id(), trailingLeft - 1));
        }
        trailingLeft = 0;
    }

    private boolean comesFirst(Trailing due) throws IOException {
        return !staysInScope() || (due.id() - current().id()) * step < 0;
    }

    private boolean staysInScope() {
        return last != null
                && last.scope().neighbours().equals(records.selection().scope().neighbours());
    }

    private Scope.Place current() {
        return new Scope.Place(records.selection().source(), records.ordinal());
    }

    /** Finds the records that lead up to the current one, back to any that has been given. */
    private void findLeading() throws IOException {
        Scope scope = records.selection().scope();
        Scope.Place place = current();
        if (!staysInScope()) {
            lastOfFile.clear();
        }
        if (!trailing.isEmpty() && trailing.element().id() == place.id()) {
            trailing.remove();
        }
        long lastId = staysInScope() ? requireNonNull(last).record().id() : -1;
        long given = lastOfFile.getOrDefault(place.file(), lastId);
        Scope.Place before = neighbour(scope, place, -step);
        while (before != null && before.id() != given && leading.size() < leadingCount) {
            leading.addFirst(before);
            before = neighbour(scope, before, -step);
        }
        leadingStartsGroup = before == null || before.id() != lastId;
        led = true;
    }

    private static Scope.@Nullable Place neighbour(Scope scope, Scope.Place place, int direction) throws IOException {
        Scope.Place next = scope.neighbours().of(place, direction);
        return next != null && scope.request().filter().ids().contains(next.id()) ? next : null;
    }

    @Override
    public void close() throws IOException {
        if (last != null) {
            last.detach();
        }
        records.close();
    }
}
