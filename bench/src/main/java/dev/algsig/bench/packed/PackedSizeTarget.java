package dev.algsig.bench.packed;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Stores;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.harness.WorkFolder;
import dev.algsig.store.Layout;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Z1: a packed store's size over that of the same data under {@code zstd -3}. */
public final class PackedSizeTarget implements Target {
    static final List<String> CORPORA = List.of("log", "source", "xml", "english");

    @Override
    public String id() {
        return "Z1";
    }

    @Override
    public void run(Session session) throws IOException {
        for (String corpus : CORPORA) {
            double input = session.corpora().bytes(corpus);
            double theirs = (double) zstdBytes(session.corpora().files(corpus));
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, Layout.PACKED)) {
                double ours = Stores.total(snapshot, SegmentInfo::fileBytes);
                session.figure(corpus + "/zstd", theirs / input, "x");
                session.atMost(corpus + "/store:zstd", ours / theirs, 2);
            }
        }
    }

    /** Compresses the files end to end, as one stream. */
    static long zstdBytes(List<Path> files) throws IOException {
        Path compressed = WorkFolder.path().resolve("corpus.zst");
        Process zstd = new ProcessBuilder("zstd", "-3", "--stdout")
                .redirectOutput(compressed.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream input = zstd.getOutputStream()) {
            for (Path file : files) {
                Files.copy(file, input);
            }
        }
        int status = zstd.onExit().join().exitValue();
        if (status != 0) {
            throw new IOException("zstd exited with " + status);
        }
        return Files.size(compressed);
    }
}
