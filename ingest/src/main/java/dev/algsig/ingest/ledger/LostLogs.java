package dev.algsig.ingest.ledger;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Warns of logs that have gone without a copy. A survey that runs in the middle of a rotation can miss a copy which the next one finds, so
 * the warning can wait for later surveys.
 */
public final class LostLogs {
    static final String NO_COPY = "; no rotated copy was found, so any lines that it gained in between are not stored";

    private final Deque<List<StoredFile>> bySurvey = new ArrayDeque<>();
    private final Consumer<String> warnings;

    public LostLogs(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Takes what one survey has not found. */
    public void add(List<StoredFile> entries) {
        bySurvey.addLast(entries);
    }

    /** Warns of the entries that are still not found, except for those of the last few surveys. */
    public void report(int surveysToSpare) {
        while (bySurvey.size() > surveysToSpare) {
            List<StoredFile> lost = bySurvey.removeFirst().stream()
                    .filter(stored -> stored.displaced)
                    .toList();
            if (!lost.isEmpty()) {
                warnings.accept(lost.getFirst().name
                        + (lost.size() > 1 ? " (and " + (lost.size() - 1) + " more)" : "")
                        + ": it has been emptied, replaced or removed since the last update" + NO_COPY);
            }
        }
    }
}
