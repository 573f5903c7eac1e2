package dev.algsig.cli.report;

import dev.algsig.cli.output.Colour;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.cli.output.RecordText;
import dev.algsig.match.RecordKind;
import dev.algsig.match.Result;
import dev.algsig.match.Span;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The default output: {@code NAME:TEXT} for each record, and a BED6 line for each match in a sequence. With an excerpt, each match gets
 * a line, and in BED the text is a seventh column.
 */
public final class TextReport implements Report {
    private final Output out;
    private final Prefix prefix;
    private final Patterns patterns;
    private final @Nullable Excerpt excerpt;
    private final boolean inverted;
    private final RecordText text = new RecordText();

    /** In colour, a record is printed a match at a time. This many of its symbols have been. */
    private long printed;

    public TextReport(Output out, Patterns patterns, @Nullable Excerpt excerpt, Prefix prefix, boolean inverted) {
        this.out = out;
        this.patterns = patterns;
        this.excerpt = excerpt;
        this.prefix = prefix;
        this.inverted = inverted;
    }

    @Override
    public boolean readsSpans(Result record) {
        return !inverted && (excerpt != null || out.hasColour() || record.kind() == RecordKind.SEQUENCE);
    }

    @Override
    public boolean print(Result record) throws IOException {
        text.of(record);
        if (!readsSpans(record) || record.isContext()) {
            prefix.write(record, out);
            text.write(out);
            out.endLine();
        } else if (record.kind() == RecordKind.SEQUENCE) {
            String sequence = Console.oneLine(record.name());
            record.forEachSpan(span -> writeBed(sequence, span));
        } else if (excerpt != null) {
            record.forEachSpan(excerpt.lines(prefix, record, text, out));
        } else {
            prefix.write(record, out);
            writeInColour(record);
        }
        return true;
    }

    private boolean writeBed(String sequence, Span span) throws IOException {
        out.text(sequence + "\t" + span.start() + "\t" + span.end() + "\t");
        out.text(Colour.MATCH, Console.oneLine(patterns.textOf(span)));
        out.text("\t" + span.distance() + "\t" + Patterns.strandOf(span));
        if (excerpt != null) {
            excerpt.write(text, span, out.text("\t"));
        }
        out.endLine();
        return true;
    }

    private void writeInColour(Result record) throws IOException {
        printed = 0;
        try {
            if (out.hasGrepColours()) {
                SeparateMatches.forEach(record, span -> highlight(span));
            } else {
                record.forEachSpan(span -> highlight(span));
            }
            text.write(printed, text.length(), out);
        } catch (IOException e) {
            // A damaged store must not leave the terminal red.
            out.highlight(false).endLine();
            throw e;
        }
        out.endLine();
    }

    /** Matches come in the order of their starts, and may overlap. */
    private boolean highlight(Span span) throws IOException {
        if (span.end() > printed) {
            long start = Math.max(printed, span.start());
            text.write(printed, start, out);
            text.write(start, span.end(), out.highlight(true));
            out.highlight(false);
            printed = span.end();
        }
        return true;
    }
}
