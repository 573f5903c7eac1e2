package dev.algsig.cli.report;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Result;
import dev.algsig.match.Span;
import dev.algsig.match.SpanHandler;
import java.io.IOException;

/** The text of a match, with a number of characters on either side, as {@code --window} prints it. */
public record Excerpt(int characters) {
    /** Returns what prints a line for each match in one record. */
    SpanHandler lines(Prefix prefix, Result record, RecordText text, Output out) {
        return span -> {
            prefix.write(record, out);
            write(text, span, out);
            out.endLine();
            return true;
        };
    }

    void write(RecordText text, Span span, Output out) throws IOException {
        text.write(Characters.back(text, span.start(), characters), span.start(), out);
        text.write(span.start(), span.end(), out.highlight(true));
        text.write(span.end(), Characters.forward(text, span.end(), characters), out.highlight(false));
    }
}
