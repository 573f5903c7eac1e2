package dev.algsig.cli.search;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import dev.algsig.match.RecordKind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The default output: {@code NAME:TEXT} for each matching record, and a BED6 line for each match in a sequence. With a
 * window, each match gets a line, and in BED the text is a seventh column.
 */
public final class TextReport extends Report {
    /** What comes before a record's text. */
    public enum Prefix {
        NAME,
        LINE,
        NONE
    }

    private final Output out;
    private final Prefix prefix;
    private final Patterns patterns;
    private final @Nullable Window window;

    /** In colour, a record is printed a match at a time: this one, so far. */
    private @Nullable FoundRecord open;

    private long printed;

    public TextReport(Output out, Patterns patterns, @Nullable Window window, Prefix prefix) {
        this.prefix = prefix;
        this.out = out;
        this.patterns = patterns;
        this.window = window;
    }

    @Override
    boolean wantsEveryMatch(FoundRecord record) throws IOException {
        return window != null || out.hasColour() || record.kind() == RecordKind.SEQUENCE;
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) throws IOException {
        if (record.kind() == RecordKind.SEQUENCE) {
            out.text(Console.oneLine(record.name()) + "\t" + match.start() + "\t" + match.end() + "\t");
            out.highlight(true).text(Console.oneLine(patterns.textOf(match))).highlight(false);
            out.text("\t0\t" + patterns.strandOf(match));
            if (window != null) {
                window.write(record, match, out.text("\t"));
            }
            out.endLine();
        } else if (window != null) {
            window.write(record, match, writeName(record));
            out.endLine();
        } else if (out.hasColour()) {
            highlight(record, match, first);
        } else {
            writeRecord(record);
        }
    }

    /** Matches come in the order of their starts, and may overlap. */
    private void highlight(FoundRecord record, Match match, boolean first) throws IOException {
        if (first) {
            writeName(record);
            open = record;
            printed = 0;
        }
        if (match.end() > printed) {
            long start = Math.max(printed, match.start());
            record.writeText(printed, start, out);
            record.writeText(start, match.end(), out.highlight(true));
            out.highlight(false);
            printed = match.end();
        }
    }

    @Override
    void endRecord(boolean whole) throws IOException {
        FoundRecord record = open;
        open = null;
        if (record != null) {
            if (whole) {
                record.writeText(printed, record.length(), out);
            } else {
                out.highlight(false);
            }
            out.endLine();
        }
    }

    private Output writeName(FoundRecord record) throws IOException {
        if (prefix != Prefix.NAME) {
            String last = record.name().substring(record.name().lastIndexOf(':') + 1);
            return prefix == Prefix.LINE && record.name().contains(":") && last.matches("[0-9]+")
                    ? out.text(last + ":")
                    : out;
        }
        return out.text(out.isTerminal() ? Console.oneLine(record.name()) : record.name())
                .text(":");
    }

    @Override
    void unmatched(FoundRecord record) throws IOException {
        writeRecord(record);
    }

    private void writeRecord(FoundRecord record) throws IOException {
        record.writeText(0, record.length(), writeName(record));
        out.endLine();
    }
}
