package dev.algsig.cli.report;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Output;
import dev.algsig.search.LineName;
import java.io.IOException;

/** What comes before a record's text. */
public enum Prefix {
    NAME,
    LINE,
    NONE;

    /** Writes the parts of a name, each followed by {@code :} or, for a record of context, by {@code -}. */
    void write(String name, boolean isContext, Output out) throws IOException {
        if (this == NAME && !isContext && !out.hasColour()) {
            out.name(Colour.FILE, name).text(":");
        } else if (this != NONE) {
            String separator = isContext ? "-" : ":";
            LineName parts = LineName.of(name);
            if (this == NAME) {
                out.name(Colour.FILE, parts.file()).text(Colour.SEPARATOR, separator);
            }
            if (!parts.line().isEmpty()) {
                out.text(Colour.LINE, parts.line()).text(Colour.SEPARATOR, separator);
            }
        }
    }
}
