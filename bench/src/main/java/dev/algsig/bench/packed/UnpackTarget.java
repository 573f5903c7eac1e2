package dev.algsig.bench.packed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.Latencies;
import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.peer.ZstdBlocks;
import dev.algsig.match.Query;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Z4: a search of a packed store that must unpack or rebuild every record, beside zstd unpacking the same text and doing no more. */
public final class UnpackTarget implements Target {
    /** It cannot overlap itself. */
    private static final String PATTERN = "Qui";

    @Override
    public String id() {
        return "Z4";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : List.of("log", "json", "source")) {
            List<Path> files = session.corpora().files(corpus);
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, Layout.PACKED);
                    ZstdBlocks peer = new ZstdBlocks(files)) {
                Latencies.Lookup search = _ -> snapshot.countMatches(
                        Query.builder().pattern(PATTERN).useIndex(false).build());
                long bytes = peer.unpack();
                if (search.run(0) != occurrences(files)
                        || bytes
                                != files.stream()
                                        .mapToLong(file -> file.toFile().length())
                                        .sum()) {
                    throw new IllegalStateException("the store or the blocks differ from the files of " + corpus);
                }
                List<Latencies> sides = Latencies.compare(1, List.of(search, _ -> peer.unpack()));
                double ours = (double) bytes / sides.get(0).median() / 1e3;
                double theirs = (double) bytes / sides.get(1).median() / 1e3;
                session.figure(corpus + "/search", ours, "GB/s");
                session.figure(corpus + "/zstd", theirs, "GB/s");
                session.atLeast(corpus + "/search:zstd", ours / theirs, corpus.equals("source") ? 0.7 : 0.3);
            }
        }
    }

    private static long occurrences(List<Path> files) throws IOException {
        long count = 0;
        for (Path file : files) {
            String text = Files.readString(file, ISO_8859_1);
            for (int at = text.indexOf(PATTERN); at >= 0; at = text.indexOf(PATTERN, at + 1)) {
                count++;
            }
        }
        return count;
    }
}
