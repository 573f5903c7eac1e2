package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import dev.algsig.ingest.time.Place.Standing;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Works out from a file's first lines at which place, other than the start, they have their times in one form.
 *
 * <p>Each date votes for its place, with more weight the more that looks like the place of a line's time. If some lines start with a time,
 * a place must also keep step with those, as a second logger's times do and the dates in a stack trace do not.
 */
final class PlaceVote {
    static final long DAY = 86_400_000_000L;
    private static final long SLACK = 2_000_000;

    /** A line of very many dates holds data, and only its first ones vote. */
    private static final int MAX_VOTES_OF_A_LINE = 32;

    /** A place, and what is known of the dates at it. */
    static final class Candidate {
        final long id;
        final String example;

        /** Whether the file's own lines may start with plain words, as they do if its first did. */
        final boolean isProse;

        Standing standing = Standing.MENTIONED;

        /** Whether it came before any line that starts with a time. */
        private final boolean cameFirst;

        private long lastDate;
        private int lines;
        private int lastLine = -1;
        private int weight;

        /** Its latest date, until a line that starts with a time has been compared with that. */
        private long uncompared = NONE;

        private boolean isOutOfOrder;
        private boolean isFarOff;

        Candidate(Place place, String example, boolean cameFirst) {
            id = place.id;
            isProse = place.isProse;
            this.example = example;
            this.cameFirst = cameFirst;
        }

        private void compare(long earlier, long later) {
            if (earlier != NONE && later != NONE) {
                isOutOfOrder |= later < earlier - SLACK;
                isFarOff |= Math.abs(later - earlier) > DAY;
            }
        }
    }

    private final TimeReader reader;
    private final TimeForm form;
    private final Place place;
    private final Map<Long, Candidate> candidates = new LinkedHashMap<>();
    private int line;
    private int leadingLines;
    private long lastLeading = NONE;

    PlaceVote(TimeReader reader, TimeForm form) {
        this.reader = reader;
        this.form = form;
        place = new Place(reader.text);
    }

    /** Counts the reader's line, and returns whether it has a date in this form. */
    boolean count() {
        line++;
        long leading = reader.leading(form);
        if (leading != NONE) {
            leadingLines++;
            lastLeading = leading;
            for (Candidate candidate : candidates.values()) {
                candidate.compare(candidate.uncompared, leading);
                candidate.uncompared = NONE;
            }
            return true;
        }
        Cursor text = reader.text;
        place.startLine();
        text.at = text.from;
        int votes = 0;
        for (long time; votes < MAX_VOTES_OF_A_LINE && (time = reader.first(form, text.at, text.to)) != NONE; votes++) {
            place.moveTo(reader.start, text.at, reader.written.style);
            vote(time);
        }
        return votes > 0;
    }

    private void vote(long time) {
        Candidate candidate = candidates.get(place.id);
        // A sentence from another day, above the first line that looks logged, had this place by chance.
        boolean wasBanner = candidate != null
                && candidate.isProse
                && !place.isProse
                && candidate.lines == 1
                && Math.abs(time - candidate.lastDate) > DAY;
        if (candidate == null || wasBanner) {
            String example = reader.text.quote(Math.max(reader.text.from, reader.start - 20), reader.text.at);
            candidate = new Candidate(place, example, leadingLines == 0);
            candidates.put(place.id, candidate);
        }
        if (candidate.lastLine != line && (candidate.isProse || !place.isProse)) {
            candidate.lastLine = line;
            candidate.lines++;
            candidate.weight += place.standing.weight;
            candidate.standing =
                    place.standing.weight > candidate.standing.weight ? place.standing : candidate.standing;
            candidate.compare(lastLeading, time);
            candidate.uncompared = time;
            candidate.lastDate = time;
        }
    }

    /** Returns the file's place so far, or null if only times that start a line count. Of equals, the earliest wins. */
    @Nullable
    Candidate winner() {
        Candidate best = null;
        for (Candidate candidate : candidates.values()) {
            if ((leadingLines == 0 || keepsStep(candidate)) && (best == null || candidate.weight > best.weight)) {
                best = candidate;
            }
        }
        return best;
    }

    private boolean keepsStep(Candidate candidate) {
        if (candidate.standing == Standing.MENTIONED) {
            return false;
        }
        if (candidate.cameFirst) {
            return !candidate.isFarOff || (candidate.lines > 1 && !candidate.isOutOfOrder);
        }
        int needed = candidate.standing == Standing.LABELLED ? Math.max(3, leadingLines + 1) : 2;
        return candidate.lines >= needed && !candidate.isOutOfOrder && !candidate.isFarOff;
    }

    int leadingLines() {
        return leadingLines;
    }

    /** Returns how many of the lines have a time in this form, at their start or at the winning place. */
    int timedLines() {
        Candidate winner = winner();
        return leadingLines + (winner == null ? 0 : winner.lines);
    }
}
