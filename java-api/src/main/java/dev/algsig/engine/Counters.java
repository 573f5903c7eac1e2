package dev.algsig.engine;

import org.jspecify.annotations.Nullable;

/** What a search, or one job of it, has done so far. {@code SearchStats} describes the figures. One thread writes to them. */
public final class Counters {
    public long entries;
    public long candidates;
    public long records;
    public long matches;
    public long blocks;
    public long decided;
    public long comparisons;
    public long attempts;
    public boolean automaton;

    /** Whether an index has narrowed the search of some source, and whether some source was read in full for want of one. */
    public boolean indexed;

    public boolean unindexed;

    private long shifts;
    private long shifted;
    private @Nullable Technique technique;
    private String backend = "scalar";

    /** Records that an index served a pattern. */
    public void lookedUp(String backend) {
        if (technique == null) {
            this.backend = backend;
        }
    }

    /** Records a scan that made so many attempts, the last of them {@code distance} symbols after the first. */
    public void scanned(Technique technique, String backend, long attempts, long distance) {
        this.technique = technique;
        this.backend = backend;
        this.attempts += attempts;
        shifts += Math.max(0, attempts - 1);
        shifted += distance;
    }

    /** Adds the work of a job. Records and matches are counted by the collector, so a job has none. */
    public void add(Counters job) {
        candidates += job.candidates;
        blocks += job.blocks;
        decided += job.decided;
        attempts += job.attempts;
        shifts += job.shifts;
        shifted += job.shifted;
        comparisons += job.comparisons;
        automaton |= job.automaton;
        if (job.technique != null) {
            technique = job.technique;
            backend = job.backend;
        }
    }

    public @Nullable Technique technique() {
        return technique;
    }

    public String backend() {
        return backend;
    }

    public double averageShift() {
        return shifts == 0 ? 0 : (double) shifted / shifts;
    }
}
