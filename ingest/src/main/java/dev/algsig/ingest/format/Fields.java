package dev.algsig.ingest.format;

import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a table, or JSON objects, become records.
 *
 * @param texts the fields that hold text; each gives a record of its own, so that no match spans two
 * @param name the field that names a row's records
 * @param quoted whether a table's cells may be quoted
 * @param headed whether a table has a header; otherwise its fields are numbered from 1
 * @param skipsBad whether a row that cannot be parsed is skipped with a warning, rather than an error
 * @param whole whether each record, of whatever format, gets its {@link Envelope} as its attachment
 */
public record Fields(
        List<String> texts, @Nullable String name, boolean quoted, boolean headed, boolean skipsBad, boolean whole) {
    /** Drops a field that is named twice. */
    public Fields {
        texts = List.copyOf(new LinkedHashSet<>(texts));
    }
}
