package dev.algsig.cli.search;

import dev.algsig.backend.Backend;
import dev.algsig.match.SearchStats;
import java.util.Locale;

/** The statistics of all targets together, as {@code --stats} prints them. */
public final class Totals {
    private boolean lookedUp;
    private boolean scanned;
    private Backend backend = Backend.SCALAR;
    private String algorithm = "none";
    private long entries;
    private long candidates;
    private long matches;
    private long nanos;

    /** Starts with the backend that was asked for, which stands unless it is {@code auto}. */
    Totals(Backend asked) {
        if (asked != Backend.AUTO) {
            backend = asked;
        }
    }

    void add(SearchStats stats, long searchNanos) {
        lookedUp |= stats.usedIndex();
        scanned |= !stats.usedIndex() && stats.algorithm().isPresent();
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
        nanos += searchNanos;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "plan=%s backend=%s algorithm=%s entries=%d candidates=%d matches=%d search_ms=%.3f",
                lookedUp && !scanned ? "index" : "scan",
                backend,
                algorithm,
                entries,
                candidates,
                matches,
                nanos / 1e6);
    }
}
