package dev.algsig.cli.report;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Result;
import java.io.IOException;

/** What comes before a record's text. */
public enum Prefix {
    NAME,
    LINE,
    NONE;

    /** Writes the parts of a name, each followed by {@code :} or, for a record of context, by {@code -}. */
    void write(Result record, Output out) throws IOException {
        if (this == NAME && !record.isContext() && !out.hasColour()) {
            out.name(Colour.FILE, record.name()).text(":");
        } else if (this != NONE) {
            String separator = record.isContext() ? "-" : ":";
            String name = record.name();
            int colon = record.line().isPresent() ? name.lastIndexOf(':') : name.length();
            if (this == NAME) {
                out.name(Colour.FILE, name.substring(0, colon)).text(Colour.SEPARATOR, separator);
            }
            if (colon < name.length()) {
                out.text(Colour.LINE, name.substring(colon + 1)).text(Colour.SEPARATOR, separator);
            }
        }
    }
}
