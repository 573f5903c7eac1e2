package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.match.RecordKind;
import java.io.IOException;

/** A record under search, be it in a store or in a plain file. It is valid only until the next one is found. */
interface FoundRecord {
    long id();

    String name() throws IOException;

    RecordKind kind() throws IOException;

    /** Returns 8 for bytes, or 16 for UTF-16. */
    int symbolBits();

    /** Returns the number of symbols. */
    long length() throws IOException;

    int symbol(long offset) throws IOException;

    /** Prints the symbols in {@code [from, to)} as UTF-8. */
    void writeText(long from, long to, Output out) throws IOException;
}
