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
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ForkJoinTask;

/** S5: a store of lines against the same bytes as one record, and what a second thread gains it against what one gains a loop that only reads. */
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
                        List.of("record", "lines", "lines-2-threads", "reading", "reading-2-threads"),
                        bytes);
                session.faster(name, timings, "lines", "record", 0.8);
                double gain = timings.speedup("lines-2-threads", "lines");
                double gainOfReading = timings.speedup("reading-2-threads", "reading");
                session.figure(name + "/gain", gain, "x");
                session.figure(name + "/gain-of-reading", gainOfReading, "x");
                session.atLeast(name + "/gain:gain-of-reading", gain / gainOfReading, 0.9);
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
            if (name.startsWith("reading")) {
                return reading(name.endsWith("threads"));
            }
            Path store = name.equals("record")
                    ? Stores.of(corpora, corpus, ScanContest.NO_INDEX)
                    : Stores.of(corpus + "-lines", ScanContest.NO_INDEX, this::addLines);
            Snapshot snapshot = Stores.open(store, Backend.AUTO, name.endsWith("threads") ? 2 : 1);
            return () -> {
                long matches = 0;
                for (Query query : queries) {
                    matches += snapshot.countMatches(query);
                }
                return matches;
            };
        }

        /** Reads the text once for each pattern. A second thread reads the other half. */
        private Side reading(boolean onTwoThreads) {
            return new Side() {
                @Override
                public long run() {
                    long sum = 0;
                    long half = text.byteSize() / 128 * 64;
                    for (int i = 0; i < PATTERNS; i++) {
                        ForkJoinTask<Long> other = ForkJoinTask.adapt(() -> sum(text.asSlice(half)));
                        ForkJoinTask<Long> started = onTwoThreads ? other.fork() : other;
                        sum += sum(text.asSlice(0, half)) + (onTwoThreads ? started.join() : started.invoke());
                    }
                    return sum;
                }

                @Override
                public OptionalLong answer() {
                    return OptionalLong.empty();
                }
            };
        }

        /** One word of each cache line is enough to have all the bytes fetched. */
        private static long sum(MemorySegment bytes) {
            long sum = 0;
            for (long at = 0; at + Long.BYTES <= bytes.byteSize(); at += 64) {
                sum += bytes.get(ValueLayout.JAVA_LONG, at);
            }
            return sum;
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
