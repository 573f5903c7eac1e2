package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import dev.algsig.ingest.time.Doubts.Kind;
import dev.algsig.ingest.time.Place.Standing;
import org.jspecify.annotations.Nullable;

/** Finds a line's time at the file's place, or at the line's start. Any other date is just text. */
final class PlaceFinder implements TimeFinder {
    private static final long MINUTE = 60_000_000;

    private final TimeReader reader;
    private final Cursor text;
    private final Doubts doubts;
    private final Place place;
    private final MissedTimes missed;
    private final LastFind last;

    /** One for each of the reader's forms. */
    private final PlaceVote[] votes;

    private int lines;
    private int datedLines;

    /** The index of the file's form. */
    private int form;

    private PlaceVote.@Nullable Candidate chosen;

    /** Whether the {@link #last} find came after plain words. */
    private boolean followsProse;

    PlaceFinder(TimeReader reader, Doubts doubts) {
        this.reader = reader;
        this.doubts = doubts;
        text = reader.text;
        place = new Place(text);
        missed = new MissedTimes(reader, doubts);
        last = new LastFind(reader);
        votes = new PlaceVote[reader.forms.length];
        for (int index = 0; index < votes.length; index++) {
            votes[index] = new PlaceVote(reader, reader.forms[index]);
        }
        form = reader.builtIn();
    }

    @Override
    public boolean isSettled() {
        return datedLines >= SAMPLE;
    }

    @Override
    public void learn() {
        lines++;
        boolean dated = false;
        for (PlaceVote vote : votes) {
            dated |= vote.count();
        }
        if (dated) {
            datedLines++;
            form = bestForm();
            chosen = votes[form].winner();
            last.forget();
        }
    }

    /** Returns the first of the named forms that fit the most lines. One that fits only a few dates in the text yields to the built-in. */
    private int bestForm() {
        int best = 0;
        for (int index = 1; index < reader.builtIn(); index++) {
            best = votes[index].timedLines() > votes[best].timedLines() ? index : best;
        }
        boolean fits =
                votes[best].leadingLines() > 0 || 4 * votes[best].timedLines() >= votes[reader.builtIn()].timedLines();
        return fits ? best : reader.builtIn();
    }

    @Override
    public long choice() {
        return datedLines == 0 ? 0 : form + 1 + (chosen == null ? 0 : (chosen.id << 8) + (chosen.isProse ? 128 : 64));
    }

    @Override
    public long find() {
        long time = last.afterSameLead(reader.forms[form]);
        if (time != NONE) {
            question(time, followsProse);
        } else {
            time = reader.leading(reader.forms[form]);
        }
        if (time == NONE && chosen != null) {
            time = atPlace(chosen);
        }
        for (int other = 0; time == NONE && other < votes.length; other++) {
            time = mayShareFile(other) ? reader.leading(reader.forms[other]) : NONE;
        }
        if (time != NONE) {
            missed.sawTime();
        } else {
            missed.inspect(reader.forms[form], /* hasDates= */ datedLines > 0, /* hasPlace= */ chosen != null);
        }
        return time;
    }

    /**
     * Tells whether a second logger could write another form. A Unix time could be any number. And a form that fits the same lines as the
     * file's, as {@code MM/dd} does beside {@code dd/MM}, is another reading of the same logger.
     */
    private boolean mayShareFile(int other) {
        return other != form
                && (other == reader.builtIn()
                        || (reader.forms[other] != UnixForm.IN_LINES
                                && votes[other].leadingLines() + votes[form].leadingLines() <= datedLines));
    }

    private long atPlace(PlaceVote.Candidate wanted) {
        place.startLine();
        long likely = last.aroundFirstClock();
        if (likely != NONE && takes(likely, wanted)) {
            return likely;
        }
        place.startLine();
        text.at = text.from;
        for (long time; (time = reader.first(reader.forms[form], text.at, text.to)) != NONE; ) {
            if (takes(time, wanted)) {
                if (form == reader.builtIn()) {
                    last.rememberClock();
                }
                return time;
            }
        }
        return NONE;
    }

    /** Takes the time that was just read for the line's if it is at the wanted place, and returns whether it is. */
    private boolean takes(long time, PlaceVote.Candidate wanted) {
        place.moveTo(reader.start, text.at, reader.written.style);
        boolean isSure = wanted.isProse || !place.isProse;
        // A host named "web" reads as prose, where one named "web1" does not.
        if (place.id != wanted.id || !(isSure || keepsStep(time))) {
            return false;
        }
        if (isSure) {
            last.remember();
            followsProse = place.isProse;
        }
        question(time, place.isProse);
        return true;
    }

    private boolean keepsStep(long time) {
        return reader.before != NONE && Math.abs(time - reader.before) <= MINUTE;
    }

    /** Notes what speaks against the time that was just read at the file's place. */
    private void question(long time, boolean inProse) {
        if (form != reader.builtIn()) {
            return;
        }
        if (reader.written.lacksYear() && hasDateBefore(reader.start)) {
            doubts.add(Kind.YEAR, text, text.from, text.at);
        }
        if (inProse && reader.before != NONE && time < reader.before - PlaceVote.DAY) {
            doubts.add(Kind.IN_TEXT, text, text.from, text.at);
        }
    }

    /** Tells whether the line has something like {@code 2005.11.09} or a Unix time before an index. */
    private boolean hasDateBefore(int end) {
        int digits = 0;
        for (int at = text.from; at < end; at++) {
            if (digits >= 10 || (digits == 4 && "-/.".indexOf(text.get(at)) >= 0 && text.isDigit(at + 1))) {
                return true;
            }
            digits = text.isDigit(at) ? digits + 1 : 0;
        }
        return false;
    }

    @Override
    public void finish() {
        boolean isBuiltIn = form == reader.builtIn();
        if (isBuiltIn && form > 0 && datedLines > 0) {
            doubts.add(Kind.NO_FORMAT_FITS, "");
        }
        if (chosen != null && votes[form].leadingLines() == 0) {
            boolean isRare = chosen.standing != Standing.DEDICATED && 20L * votes[form].timedLines() < lines - 100;
            if (isRare || (isBuiltIn && chosen.standing == Standing.MENTIONED)) {
                doubts.add(Kind.IN_TEXT, chosen.example);
            }
        }
    }
}
