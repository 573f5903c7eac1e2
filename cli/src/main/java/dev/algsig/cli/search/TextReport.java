package dev.algsig.cli.search;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import dev.algsig.match.RecordKind;
import java.io.IOException;
import java.util.List;

/** The default output: {@code NAME:TEXT} for each matching record, and a BED6 line for each match in a sequence. */
public final class TextReport extends Report {
    private final Output out;
    private final List<String> patterns;

    public TextReport(Output out, List<String> patterns) {
        this.out = out;
        this.patterns = patterns;
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) throws IOException {
        if (record.kind() == RecordKind.SEQUENCE) {
            out.line(Console.oneLine(record.name()) + "\t" + match.start() + "\t" + match.end() + "\t"
                    + Console.oneLine(patterns.get(match.pattern())) + "\t0\t+");
        } else if (first) {
            out.data(record.name()).text(":");
            record.writeText(out);
            out.endLine();
        }
    }
}
