package dev.algsig.term;

import dev.algsig.field.table.LogTables;
import dev.algsig.query.Clause;
import dev.algsig.query.Leaf;
import dev.algsig.query.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query's tree, together with what searches have worked out from it: its {@link Terms} for each field and kind of record, and
 * their automata. A query owns one of these, so the work lasts exactly as long as the query does. Thread-safe.
 */
public final class PreparedQuery {

    private final Clause root;

    /** Threads may race on both of these. The loser's work is merely done twice. */
    private volatile List<Terms> compiled = List.of();

    private volatile @Nullable List<Literal> patterns;

    public PreparedQuery(Clause root) {
        this.root = root;
    }

    public Clause root() {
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
            terms(field, false);
        }
    }

    /** Prepares the most likely search now, so that a bad pattern is refused where it is given. */
    public void compile() {
        terms(LogTables.of(8, 2), false);
    }

    /** Returns the terms for the records of a field, which are sequences or text. */
    public Terms terms(LogTables field, boolean sequences) {
        List<Terms> known = compiled;
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).areFor(field, sequences)) {
                return known.get(i);
            }
        }
        Terms terms = new Terms(root, field, sequences);
        compiled = known.isEmpty()
                ? List.of(terms)
                : Stream.concat(known.stream(), Stream.of(terms)).toList();
        return terms;
    }
}
