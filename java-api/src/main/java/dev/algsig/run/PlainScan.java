package dev.algsig.run;

import dev.algsig.engine.Counters;
import dev.algsig.route.Route;
import dev.algsig.source.PlainSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Searches many small sources of plain text in turn, such as the parts of files. Setting up engines costs more than scanning a small
 * file, so they are kept from one source to the next, and set up anew only as the amount of text grows. One thread uses it at a time.
 */
public final class PlainScan {
    private static final int MAX_SYMBOLS_PER_ROUTE = 4 << 20;

    private final Scope scope;
    private final Filter filter;
    private @Nullable Route route;
    private boolean sequences;
    private long seenSymbols;
    private long symbolsLeft;

    /** It leaves the filters on ids and files to the caller, since a source may not know its ids yet and this may be any thread. */
    public PlainScan(Scope scope) {
        this.scope = scope;
        filter = scope.request().filter().withIds(Filter.Range.ALL_IDS).withFiles(null);
    }

    /** Returns the selection of a source that has one block, or null if it is empty. */
    public @Nullable Selection select(PlainSource source, Counters counters) throws IOException {
        ColumnFilter columns = new ColumnFilter(scope, source, filter);
        if (columns.first() >= columns.end()) {
            return null;
        }
        seenSymbols += source.symbols();
        symbolsLeft -= source.symbols();
        if (route == null || symbolsLeft < 0 || sequences != source.holdsSequences()) {
            sequences = source.holdsSequences();
            symbolsLeft = Math.min(seenSymbols, MAX_SYMBOLS_PER_ROUTE);
            route = Route.forPlainText(source, symbolsLeft, scope.request().query(), scope.resources(counters));
        }
        boolean selectsNone = route.terms().areNone() && !route.terms().selectWithoutMatch();
        return selectsNone ? null : new Selector(scope, source, route, columns).select(0, 1, source.reader(), counters);
    }
}
