package dev.algsig.bench.count;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** L3: the number of lines that have a common pattern with digits, in the packed JSON log, beside ripgrep on the file. */
public final class NumberCountTarget implements Target {
    @Override
    public String id() {
        return "L3";
    }

    @Override
    public void run(Session session) throws IOException {
        Path file = session.corpora().file("json");
        String pattern = CommonPatterns.keyWithNumber(file);
        try (Snapshot snapshot = LineStores.open(session.corpora(), "json", Layout.PACKED)) {
            CountRace.of(session, "json/number", snapshot, pattern, false)
                    .withRipgrep(file, pattern, false)
                    .run(Map.of("ripgrep", 1.0));
        }
    }
}
