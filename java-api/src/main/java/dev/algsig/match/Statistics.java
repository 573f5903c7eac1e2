package dev.algsig.match;

import dev.algsig.backend.Backend;
import dev.algsig.engine.Counters;
import java.util.Optional;

/** The one kind of {@link SearchStats}: a view of the counters of a search that has ended. */
record Statistics(Counters counters) implements SearchStats {
    @Override
    public boolean usedIndex() {
        return counters.indexed && !counters.unindexed;
    }

    @Override
    public boolean usedAutomaton() {
        return counters.automaton;
    }

    @Override
    public Optional<Algorithm> algorithm() {
        return Optional.ofNullable(counters.technique()).map(technique -> Algorithm.valueOf(technique.name()));
    }

    @Override
    public Backend backend() {
        return Backend.named(counters.backend());
    }

    @Override
    public double averageShift() {
        return counters.averageShift();
    }

    @Override
    public long entries() {
        return counters.entries;
    }

    @Override
    public long attempts() {
        return counters.attempts;
    }

    @Override
    public long candidates() {
        return counters.candidates;
    }

    @Override
    public long comparisons() {
        return counters.comparisons;
    }

    @Override
    public long blocks() {
        return counters.blocks;
    }

    @Override
    public long records() {
        return counters.records;
    }

    @Override
    public long matches() {
        return counters.matches;
    }

    @Override
    public long decidedWithoutText() {
        return counters.decided;
    }

    @Override
    public String toString() {
        return "plan=" + (usedIndex() ? "index" : "scan") + " backend=" + counters.backend() + " entries=" + entries()
                + " attempts=" + attempts() + " candidates=" + candidates() + " blocks=" + blocks() + " matches="
                + matches();
    }
}
