package dev.algsig.bench.count;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.peer.DuckDb;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** B2 and L2: the number of lines that have a common word, in stores of logs, beside ripgrep on the files and DuckDB on a table. */
public final class WordCountTarget implements Target {
    /** The shares of the lines that the words are in, roughly. */
    private static final SortedMap<String, Double> WORDS = new TreeMap<>(Map.of("some", 0.05, "many", 0.4));

    private final String id;
    private final Layout layout;

    private WordCountTarget(String id, Layout layout) {
        this.id = id;
        this.layout = layout;
    }

    public static WordCountTarget defaultStore() {
        return new WordCountTarget("B2", Layout.CAS);
    }

    public static WordCountTarget packedStore() {
        return new WordCountTarget("L2", Layout.PACKED);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public void run(Session session) throws IOException {
        boolean isPacked = layout == Layout.PACKED;
        for (String corpus : List.of("log", "json")) {
            Path file = session.corpora().file(corpus);
            boolean isJson = corpus.equals("json");
            Map<String, Double> goals = !isPacked
                    ? Map.of("ripgrep", 1.5)
                    : isJson ? Map.of("ripgrep", 10.0, "duckdb", 5.0) : Map.of("ripgrep", 2.0);
            try (Snapshot snapshot = LineStores.open(session.corpora(), corpus, layout);
                    DuckDb table = isPacked ? new DuckDb(file) : null) {
                for (Map.Entry<String, Double> share : WORDS.entrySet()) {
                    String word = CommonPatterns.word(file, share.getValue());
                    for (boolean ignoreCase : isPacked ? List.of(false, true) : List.of(false)) {
                        String name = corpus + "/" + share.getKey() + (ignoreCase ? "-i" : "");
                        CountRace race = CountRace.of(session, name, snapshot, word, ignoreCase)
                                .withRipgrep(file, word, ignoreCase);
                        (table == null ? race : race.with("duckdb", () -> table.countLines(word, ignoreCase)))
                                .run(goals);
                    }
                }
            }
        }
    }
}
