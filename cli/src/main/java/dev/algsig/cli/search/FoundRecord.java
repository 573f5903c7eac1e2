package dev.algsig.cli.search;

import dev.algsig.cli.output.Output;
import dev.algsig.match.RecordKind;
import java.io.IOException;

/** A record that has a match, be it in a store or in a plain file. It is valid only until the next one is found. */
interface FoundRecord {
    long id();

    String name() throws IOException;

    RecordKind kind() throws IOException;

    void writeText(Output out) throws IOException;
}
