package dev.algsig.bench.patterns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.Timings;
import dev.algsig.match.ByteMatcher;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** M1: sets of words over English, by the matcher on plain text. The same query on a store is a figure beside it. */
public final class WordsTarget implements Target {
    private static final int MILLION = 1_000_000;

    @Override
    public String id() {
        return "M1";
    }

    @Override
    public void run(Session session) throws IOException {
        double bytes = (double) session.corpora().text("english").byteSize();
        List<String> words = WordsContest.wordList(session.corpora());
        for (int size : IntStream.of(10, 1_000, words.size())
                .filter(n -> n <= words.size())
                .distinct()
                .toArray()) {
            String name = "words=" + size;
            // Only a small set has a prefilter, and without one all backends run the same code.
            List<String> sides = size == 10
                    ? Session.backendsAnd("store", "hankcs", "hyperscan")
                    : List.of("scalar", "store", "hankcs");
            Timings timings = session.race(name, WordsContest.class, List.of("" + size), sides, bytes);
            session.faster(name, timings, "best", "hankcs", 3);
            if (size == 10) {
                session.faster(name, timings, "best", "hyperscan", 0.5);
            }
            if (size == 10 && session.hasAvx2()) {
                Timings avx2 = session.raceWithAvx2(
                        name + "/avx2",
                        WordsContest.class,
                        List.of("10"),
                        List.of("vector", "native", "hyperscan"),
                        bytes);
                session.faster(name + "/avx2", avx2, "best", "hyperscan", 0.5);
            }
        }
        size(
                session,
                "words",
                words.stream().map(word -> word.getBytes(ISO_8859_1)).toList());
        List<byte[]> random = Stream.generate(() -> new byte[20]).limit(MILLION).toList();
        random.forEach(new SplittableRandom(1)::nextBytes);
        size(session, "million-random-20-bytes", random);
    }

    private static void size(Session session, String name, List<byte[]> patterns) {
        long start = System.nanoTime();
        ByteMatcher matcher = ByteMatcher.of(patterns);
        session.figure(name + "/build", (System.nanoTime() - start) / 1e9, "s");
        session.figure(name + "/size", (double) matcher.byteSize() / patterns.size(), "bytes/pattern");
    }
}
