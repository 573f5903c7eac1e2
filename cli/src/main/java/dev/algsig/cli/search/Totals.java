package dev.algsig.cli.search;

import dev.algsig.backend.Backend;
import dev.algsig.match.SearchStats;
import java.util.Locale;

/** The line that {@code --stats} prints. */
final class Totals {
    private Totals() {}

    /** Describes a search that took some time. The backend that was asked for stands, unless that is {@code auto}. */
    static String describe(SearchStats stats, Backend asked, long nanos) {
        String algorithm = stats.algorithm()
                .map(used -> used.name().toLowerCase(Locale.ROOT))
                .orElse("none");
        return String.format(
                Locale.ROOT,
                "plan=%s backend=%s algorithm=%s entries=%d candidates=%d matches=%d search_ms=%.3f blocks=%d%s",
                stats.usedIndex() ? "index" : "scan",
                asked == Backend.AUTO || stats.backend() != Backend.SCALAR ? stats.backend() : asked,
                stats.usedAutomaton() ? "automaton" : algorithm,
                stats.entries(),
                stats.candidates(),
                stats.matches(),
                nanos / 1e6,
                stats.blocks(),
                stats.decidedWithoutText() == 0 ? "" : " without_text=" + stats.decidedWithoutText());
    }
}
