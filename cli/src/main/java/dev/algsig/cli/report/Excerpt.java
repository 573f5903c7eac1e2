package dev.algsig.cli.report;

import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.Span;
import java.io.IOException;

/** The text of a match, with a number of characters on either side, as {@code --window} prints it. */
public record Excerpt(int characters) {
    void write(RecordText text, Span span, Output out) throws IOException {
        text.write(Characters.back(text, span.start(), characters), span.start(), out);
        text.write(span.start(), span.end(), out.highlight(true));
        text.write(span.end(), Characters.forward(text, span.end(), characters), out.highlight(false));
    }
}
