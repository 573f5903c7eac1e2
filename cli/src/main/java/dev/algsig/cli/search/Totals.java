package dev.algsig.cli.search;

import dev.algsig.backend.Backend;
import dev.algsig.match.SearchStats;
import java.io.IOException;
import java.util.Locale;

/** The statistics of all targets together, as {@code --stats} prints them. */
final class Totals {
    interface Run {
        SearchStats run() throws IOException;
    }

    private boolean lookedUp;
    private boolean scanned;
    private Backend backend = Backend.SCALAR;
    private String algorithm = "none";
    private long entries;
    private long candidates;
    private long blocks;
    private long matches;
    private long nanos;

    /** Starts with the backend that was asked for, which stands unless it is {@code auto}. */
    Totals(Backend asked) {
        if (asked != Backend.AUTO) {
            backend = asked;
        }
    }

    /** Runs a search and adds its figures. The stores' searches run within that of the files, and their time counts once. */
    void measure(Run search) throws IOException {
        long nanosBefore = nanos;
        long start = System.nanoTime();
        SearchStats stats = search.run();
        if (stats.blocks() > 0 || stats.usedIndex()) {
            nanos = nanosBefore + System.nanoTime() - start;
        }
        lookedUp |= stats.usedIndex();
        scanned |= !stats.usedIndex() && stats.blocks() > 0;
        stats.algorithm().ifPresent(used -> algorithm = used.name().toLowerCase(Locale.ROOT));
        if (stats.usedAutomaton()) {
            algorithm = "automaton";
        }
        if (stats.backend() != Backend.SCALAR) {
            backend = stats.backend();
        }
        entries += stats.entries();
        candidates += stats.candidates();
        matches += stats.matches();
        blocks += stats.blocks();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "plan=%s backend=%s algorithm=%s entries=%d candidates=%d matches=%d search_ms=%.3f blocks=%d",
                lookedUp && !scanned ? "index" : "scan",
                backend,
                algorithm,
                entries,
                candidates,
                matches,
                nanos / 1e6,
                blocks);
    }
}
