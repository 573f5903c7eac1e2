package dev.algsig.cli.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.cli.output.Output;
import dev.algsig.match.Match;
import java.io.IOException;

/** {@code COUNT<TAB>PATTERN} for each pattern, over all targets and both strands. */
public final class PatternCountReport extends Report {
    private final Output out;
    private final Patterns patterns;
    private final long[] counts;

    public PatternCountReport(Output out, Patterns patterns) {
        this.out = out;
        this.patterns = patterns;
        counts = new long[patterns.size()];
    }

    @Override
    void match(FoundRecord record, Match match, boolean first) {
        counts[patterns.indexOf(match)]++;
    }

    @Override
    void unmatched(FoundRecord record) {}

    @Override
    public void finish() throws IOException {
        for (int pattern = 0; pattern < counts.length; pattern++) {
            byte[] bytes = new String(patterns.bytes(pattern), ISO_8859_1)
                    .replace("\n", "\\x0a")
                    .getBytes(ISO_8859_1);
            out.text(counts[pattern] + "\t").data(bytes, bytes.length);
            out.endLine();
        }
    }
}
