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
    private final Output out;
    private final Patterns patterns;
    private final @Nullable Window window;

    public TextReport(Output out, Patterns patterns, @Nullable Window window) {
        this.out = out;
        this.patterns = patterns;
        this.window = window;
    }

    @Override
    boolean wantsEveryMatch(FoundRecord record) throws IOException {
        return window != null || record.kind() == RecordKind.SEQUENCE;
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) throws IOException {
        if (record.kind() == RecordKind.SEQUENCE) {
            out.text(Console.oneLine(record.name()) + "\t" + match.start() + "\t" + match.end() + "\t"
                    + Console.oneLine(patterns.textOf(match)) + "\t0\t" + patterns.strandOf(match));
            if (window != null) {
                window.write(record, match, out.text("\t"));
            }
            out.endLine();
        } else if (window != null) {
            window.write(record, match, out.data(record.name()).text(":"));
            out.endLine();
        } else {
            writeRecord(record);
        }
    }

    @Override
    void unmatched(FoundRecord record) throws IOException {
        writeRecord(record);
    }

    private void writeRecord(FoundRecord record) throws IOException {
        record.writeText(0, record.length(), out.data(record.name()).text(":"));
        out.endLine();
    }
}
