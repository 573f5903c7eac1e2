package dev.algsig.bench.scan;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import dev.algsig.bench.peer.IndexOf;
import dev.algsig.cas.Batch;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Q1: one pattern at a time in plain text on the heap, through {@link Search#of}, beside {@code String.indexOf}. */
public final class PlainTarget implements Target {
    private static final int PATTERNS = 8;
    private static final int LENGTH = 32;
    private static final List<String> SIDES = List.of("array", "lines", "indexOf");

    @Override
    public String id() {
        return "Q1";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : List.of("log", "english", "xml", "dna")) {
            double bytes = (double) PATTERNS * session.corpora().text(corpus).byteSize();
            Timings timings = session.race(corpus, Plain.class, List.of(corpus), SIDES, bytes);
            session.faster(corpus, timings, "array", "indexOf", 1.2);
            session.faster(corpus, timings, "lines", "indexOf", 1.2);
            if (session.hasAvx2()) {
                String name = corpus + "/avx2";
                Timings avx2 = session.raceWithAvx2(name, Plain.class, List.of(corpus), SIDES, bytes);
                session.faster(name, avx2, "array", "indexOf", 1.2);
                session.faster(name, avx2, "lines", "indexOf", 1.2);
            }
        }
    }

    /** Finds every match. Lines keep their ends, and no pattern holds one, so that all sides give the same answer. */
    public static final class Plain implements Contest {
        private final byte[] text;
        private final List<byte[]> patterns;

        public Plain(Corpora corpora, List<String> arguments) throws IOException {
            String corpus = arguments.getFirst();
            // DNA is the FASTA file's bases without its line ends, which makes one long line.
            MemorySegment whole = corpora.text(corpus);
            text = whole.toArray(JAVA_BYTE);
            patterns = Corpora.patterns(whole, LENGTH, 1000).stream()
                    .filter(pattern -> new String(pattern, ISO_8859_1).indexOf('\n') < 0)
                    .limit(PATTERNS)
                    .toList();
        }

        @Override
        public Side side(String name) {
            if (name.equals("indexOf")) {
                IndexOf peer = new IndexOf(text, LENGTH);
                List<String> strings = patterns.stream()
                        .map(pattern -> new String(pattern, ISO_8859_1))
                        .toList();
                return () -> strings.stream().mapToLong(peer::search).sum();
            }
            Batch lines = Corpora.lines(text);
            boolean isArray = name.equals("array");
            return () -> {
                long[] ends = {0};
                for (byte[] pattern : patterns) {
                    Query query = Query.of(pattern);
                    (isArray ? Search.of(query, text) : Search.of(query, lines)).forEachMatch(match -> {
                        ends[0] += lines.offset((int) match.id()) + match.end();
                        return true;
                    });
                }
                return ends[0];
            };
        }
    }
}
