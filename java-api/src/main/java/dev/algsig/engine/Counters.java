package dev.algsig.engine;

import dev.algsig.backend.Backend;
import dev.algsig.match.Algorithm;
import dev.algsig.match.SearchStats;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The counters behind {@link SearchStats}. One thread writes to them. */
public final class Counters implements SearchStats {
    public long entries;
    public long candidates;
    public long matches;
    public long blocks;
    public long comparisons;
    public boolean automaton;

    /** Whether an index has narrowed the search of some source, and whether some source was read in full for want of one. */
    public boolean indexed;

    public boolean unindexed;

    private long attempts;
    private long shifts;
    private long shifted;
    private @Nullable Algorithm algorithm;
    private String backend = "scalar";

    /** Records that an index served a pattern. */
    public void lookedUp(String backend) {
        if (algorithm == null) {
            this.backend = backend;
        }
    }

    /** Records a scan that made so many attempts, the last of them {@code distance} symbols after the first. */
    public void scanned(Algorithm algorithm, String backend, long attempts, long distance) {
        this.algorithm = algorithm;
        this.backend = backend;
        this.attempts += attempts;
        shifts += Math.max(0, attempts - 1);
        shifted += distance;
    }

    /** Adds the counters of a part of the scan. */
    public void add(Counters part) {
        candidates += part.candidates;
        blocks += part.blocks;
        attempts += part.attempts;
        shifts += part.shifts;
        shifted += part.shifted;
        comparisons += part.comparisons;
        automaton |= part.automaton;
        if (part.algorithm != null) {
            algorithm = part.algorithm;
            backend = part.backend;
        }
    }

    @Override
    public boolean usedIndex() {
        return indexed && !unindexed;
    }

    @Override
    public boolean usedAutomaton() {
        return automaton;
    }

    @Override
    public Optional<Algorithm> algorithm() {
        return Optional.ofNullable(algorithm);
    }

    @Override
    public Backend backend() {
        return Backend.named(backend);
    }

    @Override
    public long entries() {
        return entries;
    }

    @Override
    public long attempts() {
        return attempts;
    }

    @Override
    public double averageShift() {
        return shifts == 0 ? 0 : (double) shifted / shifts;
    }

    @Override
    public long candidates() {
        return candidates;
    }

    @Override
    public long comparisons() {
        return comparisons;
    }

    @Override
    public long blocks() {
        return blocks;
    }

    @Override
    public long matches() {
        return matches;
    }

    @Override
    public String toString() {
        return "plan=" + (usedIndex() ? "index" : "scan") + " backend=" + backend + " entries=" + entries + " attempts="
                + attempts + " candidates=" + candidates + " blocks=" + blocks + " matches=" + matches;
    }
}
