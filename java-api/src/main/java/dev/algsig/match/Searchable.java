package dev.algsig.match;

/**
 * Something that can be searched, such as a {@code Snapshot} or an {@code Input}. {@link Search#of(Query, java.util.List)} makes one search of
 * several. A lambda can narrow one of them: {@code query -> snapshot.find(query).ids(from, to)}.
 */
@FunctionalInterface
public interface Searchable {
    /** Returns the search for a query. */
    Search find(Query query);
}
