package dev.algsig.search;

import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import dev.algsig.match.Query;
import dev.algsig.match.RecordKind;
import dev.algsig.query.Clause;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query's tree, together with what searches have worked out from it: its {@link Terms} for each field and kind of record, and
 * their automata. A query owns one of these, so the work lasts exactly as long as the query does. Thread-safe.
 */
public final class PreparedQuery {
    private static @Nullable Function<Query, PreparedQuery> access;

    private final Clause root;

    /** Threads may race on both of these. The loser's work is merely done twice. */
    private volatile List<Terms> compiled = List.of();

    private volatile @Nullable List<Literal> patterns;

    public PreparedQuery(Clause root) {
        this.root = root;
    }

    /** Lets {@link #of} reach into a query, whose public methods may not name this class. {@link Query} calls it once. */
    public static void grantAccess(Function<Query, PreparedQuery> accessor) {
        access = accessor;
    }

    public static PreparedQuery of(Query query) {
        return requireNonNull(access).apply(requireNonNull(query));
    }

    Clause root() {
        return root;
    }

    /** Returns the patterns of all leaves, from left to right. */
    public List<Literal> patterns() {
        List<Literal> known = root instanceof Leaf leaf ? leaf.patterns() : patterns;
        if (known == null) {
            List<Literal> all = new ArrayList<>();
            root.forEachLeaf(true, (leaf, _) -> all.addAll(leaf.patterns()));
            known = all;
            patterns = all;
        }
        return known;
    }

    /** Refuses a query with a pattern that is not whole symbols of a field. */
    public void check(LogTables field) {
        if (field.shift() > 0) {
            terms(field, RecordKind.TEXT);
        }
    }

    /** Prepares the most likely search now, so that a bad pattern is refused where it is given. */
    public void compile() {
        terms(LogTables.of(8, 2), RecordKind.TEXT);
    }

    Terms terms(LogTables field, RecordKind kind) {
        List<Terms> known = compiled;
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).areFor(field, kind)) {
                return known.get(i);
            }
        }
        Terms terms = new Terms(root, field, kind);
        compiled = known.isEmpty()
                ? List.of(terms)
                : Stream.concat(known.stream(), Stream.of(terms)).toList();
        return terms;
    }
}
