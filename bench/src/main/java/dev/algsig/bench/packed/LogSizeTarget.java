package dev.algsig.bench.packed;

import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** L1: the size of a packed log with its index, without and with times, over that of the file under {@code zstd -3}. */
public final class LogSizeTarget implements Target {
    private static final List<String> WITH_TIMES = List.of("--layout", "packed", "--time", "auto");

    @Override
    public String id() {
        return "L1";
    }

    @Override
    public void run(Session session) throws IOException {
        Corpora corpora = session.corpora();
        for (String corpus : List.of("log", "json")) {
            double zstd = (double) PackedSizeTarget.zstdBytes(corpora.files(corpus));
            double goal = corpus.equals("log") ? 1 : 0.9;
            session.figure(corpus + "/zstd", zstd / corpora.bytes(corpus), "x");
            session.atMost(corpus + "/store:zstd", bytes(LineStores.of(corpora, corpus, Layout.PACKED)) / zstd, goal);
            session.atMost(
                    corpus + "/times:zstd", bytes(LineStores.of(corpora, corpus, WITH_TIMES)) / zstd, goal + 0.1);
        }
    }

    /** Returns the size of all of a store's files. */
    private static double bytes(Path store) throws IOException {
        try (Stream<Path> files = Files.list(store)) {
            return (double) files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
