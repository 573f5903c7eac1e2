package dev.algsig.bench.scan;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.backend.Backend;
import dev.algsig.bench.harness.Contest;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import dev.algsig.match.Query;
import dev.algsig.store.Content;
import dev.algsig.store.Snapshot;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/** S5: a store of lines against the same bytes as one record, and two threads against one. */
public final class LinesTarget implements Target {
    private static final int PATTERNS = 16;

    @Override
    public String id() {
        return "S5";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : List.of("english", "xml")) {
            double bytes = (double) PATTERNS * session.corpora().text(corpus).byteSize();
            for (int length : new int[] {8, 32}) {
                String name = corpus + "/K=" + length;
                Timings timings = session.race(
                        name,
                        Lines.class,
                        List.of(corpus, "" + length),
                        List.of("record", "lines", "lines-2-threads"),
                        bytes);
                session.faster(name, timings, "lines", "record", 0.8);
                session.faster(name, timings, "lines-2-threads", "lines", 1.5);
            }
        }
    }

    /** Counts matches. Lines keep their ends, and no pattern holds one, so that both stores give the same answer. */
    public static final class Lines implements Contest {
        private final Corpora corpora;
        private final String corpus;
        private final MemorySegment text;
        private final List<Query> queries;

        public Lines(Corpora corpora, List<String> arguments) throws IOException {
            this.corpora = corpora;
            corpus = arguments.get(0);
            text = corpora.text(corpus);
            queries = Corpora.patterns(text, Integer.parseInt(arguments.get(1)), 1000).stream()
                    .filter(pattern -> new String(pattern, ISO_8859_1).indexOf('\n') < 0)
                    .limit(PATTERNS)
                    .map(Query::of)
                    .toList();
        }

        @Override
        public Side side(String name) throws IOException {
            Path store = name.equals("record")
                    ? Stores.of(corpora, corpus, ScanContest.NO_INDEX)
                    : Stores.of(corpus + "-lines", ScanContest.NO_INDEX, this::addLines);
            Snapshot snapshot = Stores.open(store, Backend.AUTO, name.endsWith("threads") ? 2 : 1);
            return () -> {
                long matches = 0;
                for (Query query : queries) {
                    matches += snapshot.count(query);
                }
                return matches;
            };
        }

        private void addLines(StoreWriter writer) throws IOException {
            for (long start = 0, end = 1, line = 1; end <= text.byteSize(); end++) {
                if (end == text.byteSize() || text.get(JAVA_BYTE, end - 1) == '\n') {
                    writer.add(corpus + ":" + line++, Content.of(text.asSlice(start, end - start)));
                    start = end;
                }
            }
        }
    }
}
