package dev.algsig.ingest;

import static java.util.Objects.requireNonNull;

import dev.algsig.ingest.format.EnvelopeWriter;
import dev.algsig.match.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;

/**
 * Writes the results of one search in their own format, as {@link Input#writeWhole} does, but one at a time. It is for a program that
 * counts or limits the rows, or that inverts the search. Not thread-safe.
 */
public final class WholeWriter {
    private final EnvelopeWriter writer;

    /**
     * Starts writing to a stream, which is left open.
     *
     * @param needsEveryField whether a row is written only if all its fields are selected, rather than any. For an inverted query, that
     *     gives the rows in which no field matches.
     * @param onWarning hears, once, if a record's format or header is not that of the records before
     */
    public WholeWriter(OutputStream out, boolean needsEveryField, Consumer<String> onWarning) {
        writer = new EnvelopeWriter(requireNonNull(out), needsEveryField, onWarning::accept);
    }

    /**
     * Takes the next result, and tells whether it wrote something. Of a row's fields, at most one does.
     *
     * @throws IOException if the record was not kept {@linkplain Input.Builder#whole whole}
     */
    public boolean write(Result record) throws IOException {
        return writer.write(record);
    }
}
