package dev.algsig.cli.search;

import dev.algsig.match.Match;
import java.io.IOException;

/** Decides which records and matches reach the report. It takes one record's matches after another's. */
public final class Selection {
    /**
     * What {@code -w}, {@code --all}, {@code -v} and {@code -m} ask for.
     *
     * @param inverted whether to report the records that do not qualify, in place of the matches of those that do
     */
    public record Rules(boolean wholeWords, boolean allPatterns, boolean inverted, long mostRecords) {}

    private static final int HELD_IN_MEMORY = 1 << 16;

    private final Rules rules;
    private final Patterns patterns;
    private final Report report;
    private final HeldMatches held;

    /** For each pattern, the last {@link #serial} of a record that had it. */
    private final long[] seenIn;

    private long serial = 1;
    private int seen;
    private boolean qualifies;
    private boolean reported;
    private long selected;

    public Selection(Rules rules, Patterns patterns, Report report) {
        this.rules = rules;
        this.patterns = patterns;
        this.report = report;
        held = new HeldMatches(rules.allPatterns() ? HELD_IN_MEMORY : 0);
        seenIn = new long[rules.allPatterns() ? patterns.size() : 0];
    }

    /** Takes a match of the current record. */
    void match(FoundRecord record, Match match) throws IOException {
        if (qualifies && (rules.inverted() || !report.wantsEveryMatch(record))) {
            return;
        }
        if (rules.wholeWords() && !Characters.isWholeWord(record, match.start(), match.end())) {
            return;
        }
        qualifies = qualifies || !rules.allPatterns() || completesTheSet(match);
        if (rules.inverted()) {
            return;
        }
        if (!qualifies) {
            held.add(match);
            return;
        }
        if (!reported && rules.allPatterns()) {
            held.release(match.id(), earlier -> report(record, earlier));
        }
        report(record, match);
    }

    private boolean completesTheSet(Match match) {
        int pattern = patterns.indexOf(match);
        seen += seenIn[pattern] == serial ? 0 : 1;
        seenIn[pattern] = serial;
        return seen == seenIn.length;
    }

    private boolean report(FoundRecord record, Match match) throws IOException {
        boolean first = !reported;
        reported = true;
        selected += first ? 1 : 0;
        if (first || report.wantsEveryMatch(record)) {
            report.match(record, match, first);
        }
        return true;
    }

    /** Ends the current record, if there is one, and returns whether its matches met the rules. */
    boolean endRecord() throws IOException {
        return endRecord(true);
    }

    /** Ends the current record of a target that has failed. */
    void abandonRecord() throws IOException {
        endRecord(false);
    }

    private boolean endRecord(boolean whole) throws IOException {
        if (reported) {
            report.endRecord(whole);
        }
        boolean qualified = qualifies;
        qualifies = false;
        reported = false;
        seen = 0;
        serial++;
        held.close();
        return qualified;
    }

    /** Tells whether records that do not qualify are wanted, through {@link #unmatched}. */
    boolean isInverted() {
        return rules.inverted();
    }

    void unmatched(FoundRecord record) throws IOException {
        selected++;
        report.unmatched(record);
    }

    /** Tells whether no further record is wanted. */
    boolean isFull() {
        return selected >= rules.mostRecords();
    }

    /** Tells whether the current record has no more to give either. */
    boolean isDone(FoundRecord record) throws IOException {
        return isFull() && !(reported && report.wantsEveryMatch(record));
    }

    /** Returns the number of records that have been reported. */
    public long selected() {
        return selected;
    }
}
