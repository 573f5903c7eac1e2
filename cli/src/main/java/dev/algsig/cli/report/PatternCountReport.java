package dev.algsig.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.cli.output.Output;
import dev.algsig.match.Result;
import java.io.IOException;

/** {@code COUNT<TAB>PATTERN} for each pattern, over all targets and both strands. */
public final class PatternCountReport implements Report {
    private final Output out;
    private final Patterns patterns;
    private final long[] counts;

    public PatternCountReport(Output out, Patterns patterns) {
        this.out = out;
        this.patterns = patterns;
        counts = new long[patterns.all().size()];
    }

    @Override
    public boolean print(Result record) throws IOException {
        return record.forEachSpan(span -> {
            counts[span.pattern()]++;
            return true;
        });
    }

    @Override
    public boolean readsSpans(Result record) {
        return true;
    }

    @Override
    public void finish() throws IOException {
        for (int pattern = 0; pattern < counts.length; pattern++) {
            byte[] bytes = new String(patterns.all().get(pattern), ISO_8859_1)
                    .replace("\n", "\\x0a")
                    .getBytes(ISO_8859_1);
            out.text(counts[pattern] + "\t").data(bytes, bytes.length);
            out.endLine();
        }
    }
}
