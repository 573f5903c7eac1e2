package dev.algsig.run;

import dev.algsig.source.Encoding;
import dev.algsig.source.Source;
import dev.algsig.source.SourceRecord;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The records that a search selects among some consecutive ones of a source, as a bitmap. It also holds their text and their matches, if
 * the collector needs those. One thread uses it at a time.
 */
public final class Selection {
    /** A test of a record, by its ordinal. */
    public interface Test {
        boolean passes(int ordinal) throws IOException;
    }

    private final Scope scope;
    private final Source source;

    /** The ordinal for which bit 0 stands. */
    private final int base;

    private final BitSet bits;

    /** The ordinals in {@code [first, end)} belong to this selection. Its slices share the bitmap. */
    private final int first;

    private final int end;
    private @Nullable Matches matches;

    /** Stands in for the bitmap where an encoding has counted a whole stretch. */
    private Encoding.@Nullable Tally tally;

    /** What the collector has gathered on a worker. */
    private Collector.@Nullable Part part;

    Selection(Scope scope, Source source, int first, int end, BitSet bits, @Nullable Matches matches) {
        this(scope, source, first, bits, first, end, matches);
    }

    private Selection(
            Scope scope, Source source, int base, BitSet bits, int first, int end, @Nullable Matches matches) {
        this.scope = scope;
        this.source = source;
        this.base = base;
        this.bits = bits;
        this.first = first;
        this.end = end;
        this.matches = matches;
    }

    /** Returns the selection of none of a source's records. */
    public static Selection none(Scope scope, Source source) {
        return new Selection(scope, source, 0, source.records(), new BitSet(0), null);
    }

    static Selection counted(Scope scope, Source source, Encoding.Tally tally) {
        Selection selection = none(scope, source);
        selection.tally = tally;
        return selection;
    }

    public Scope scope() {
        return scope;
    }

    public Source source() {
        return source;
    }

    /** Tells whether this selection decides about a record, be it selected or not. */
    public boolean covers(Scope.Place place) {
        return place.source().equals(source) && place.ordinal() >= first && place.ordinal() < end;
    }

    /** Returns the number of selected records. */
    public long size() {
        if (tally != null) {
            return tally.records();
        }
        return (first == base && bits.length() <= end - base ? bits : bits.get(first - base, end - base)).cardinality();
    }

    /** Returns the ordinal of the first selected record in the search's order, or -1 if there is none. */
    public int start() {
        return from(scope.request().order().descending() ? end - 1 : first);
    }

    /** Returns the first selected ordinal from this one on, in the search's order, or -1 if there is none. */
    public int from(int ordinal) {
        if (ordinal < first || ordinal >= end) {
            return -1;
        }
        int bit = scope.request().order().descending()
                ? bits.previousSetBit(ordinal - base)
                : bits.nextSetBit(ordinal - base);
        return bit < first - base || bit >= end - base ? -1 : base + bit;
    }

    /** Returns a selected record. It stays readable after the search has moved on. */
    public SourceRecord record(int ordinal) throws IOException {
        return matches == null ? source.record(ordinal) : SourceRecord.of(source, ordinal, matches.text());
    }

    /** Stops on each of a selected record's matches until the visitor returns false, and returns whether it never did. */
    public boolean visitMatches(int ordinal, MatchVisitor visitor) throws IOException {
        return matches == null || matches.visit(ordinal, visitor);
    }

    /** Returns the number of matches in all the selected records. */
    public long countMatches() throws IOException {
        if (tally != null) {
            return tally.matches();
        }
        long count = 0;
        for (int bit = bits.nextSetBit(first - base);
                matches != null && bit >= 0 && bit < end - base;
                bit = bits.nextSetBit(bit + 1)) {
            count += matches.count(base + bit);
        }
        return count;
    }

    /** Drops the selected records that fail a test. */
    public void retain(Test test) throws IOException {
        for (int bit = bits.nextSetBit(first - base); bit >= 0 && bit < end - base; bit = bits.nextSetBit(bit + 1)) {
            if (!test.passes(base + bit)) {
                bits.clear(bit);
            }
        }
    }

    /** Returns the part of this selection that lies in {@code [from, to)}. */
    Selection slice(int from, int to) {
        int later = Math.clamp(from, first, end);
        return new Selection(scope, source, base, bits, later, Math.clamp(to, later, end), matches);
    }

    @Nullable
    Matches matches() {
        return matches;
    }

    /** Ends a worker's share, in which it may have the collector gather its part. Returns whether the text is still needed. */
    boolean finish(boolean collects) throws IOException {
        if (collects) {
            part = scope.collector().collect(this);
        }
        if (part != null || !scope.collector().need().locatesMatches()) {
            matches = null;
        }
        return matches != null;
    }

    /** Hands the selection to the collector, on the searching thread, and returns whether the search should go on. */
    public boolean merge() throws IOException {
        if (part != null) {
            return part.merge();
        }
        Predicate<String> names = scope.request().filter().names();
        if (names != null) {
            retain(ordinal -> names.test(source.name(ordinal)));
        }
        return scope.collector().collect(this).merge();
    }
}
