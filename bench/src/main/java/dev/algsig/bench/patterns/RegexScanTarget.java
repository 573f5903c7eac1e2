package dev.algsig.bench.patterns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.safere.Pattern;
import org.safere.Utf8Input;

/** R2: counts the lines of source code that match an expression without a literal, beside SafeRE alone on those lines in an array. */
public final class RegexScanTarget implements Target {
    private static final String EXPRESSION = "\\w{5}\\s+\\w{5}\\s+\\w{5}";
    private static final int LINES = 2_000_000;

    @Override
    public String id() {
        return "R2";
    }

    @Override
    public void run(Session session) throws IOException {
        Query query = Query.builder().regex(true).pattern(EXPRESSION).build();
        Pattern pattern = Pattern.compile(EXPRESSION);
        for (Layout layout : Layout.values()) {
            try (Snapshot snapshot = LineStores.open(session.corpora(), "source", layout)) {
                Lines lines = Lines.of(snapshot.find(Query.allOf(List.of())).ids(0, LINES));
                List<Latencies> sides = Latencies.compare(
                        1, List.of(_ -> snapshot.find(query).ids(0, LINES).count(), _ -> lines.count(pattern)));
                sides.get(0).requireAgreement(sides.get(1));
                String name = layout.name().toLowerCase(Locale.ROOT);
                double ours = lines.text.length / sides.get(0).median();
                double theirs = lines.text.length / sides.get(1).median();
                session.figure(name + "/search", ours, "MB/s");
                session.figure(name + "/safere", theirs, "MB/s");
                session.atLeast(name + "/search:safere", ours / theirs, 0.8);
            }
        }
    }

    private static final class Lines {
        final byte[] text;
        final int[] starts;

        private Lines(byte[] text, int[] starts) {
            this.text = text;
            this.starts = starts;
        }

        /** Reads records into one array. SafeRE needs them to be valid UTF-8, so what is not is replaced. */
        static Lines of(Search records) throws IOException {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            IntStream.Builder starts = IntStream.builder().add(0);
            records.forEach(record -> {
                text.write(record.text().getBytes(UTF_8));
                starts.add(text.size());
                return true;
            });
            return new Lines(text.toByteArray(), starts.build().toArray());
        }

        long count(Pattern pattern) {
            long count = 0;
            for (int i = 1; i < starts.length; i++) {
                count += pattern.find(Utf8Input.trusted(text, starts[i - 1], starts[i] - starts[i - 1])) ? 1 : 0;
            }
            return count;
        }
    }
}
