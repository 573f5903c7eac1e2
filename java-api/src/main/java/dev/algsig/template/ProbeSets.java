package dev.algsig.template;

import static java.util.Objects.requireNonNullElse;

import dev.algsig.query.Clause;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** For each probe of a {@link TemplateQuery}, the templates or records in which it surely matches, and those in which it possibly does. */
final class ProbeSets implements Clause.LeafSets {
    private static final BitSet NONE = new BitSet(0);

    private final @Nullable BitSet[] surely;
    private final @Nullable BitSet[] possibly;

    ProbeSets(int probes) {
        surely = new BitSet[probes];
        possibly = new BitSet[probes];
    }

    /** Notes that a probe may match in the units in {@code [from, to)}, and whether it surely does. */
    void add(int probe, int from, int to, boolean isSure) {
        set(possibly, probe).set(from, to);
        if (isSure) {
            set(surely, probe).set(from, to);
        }
    }

    private static BitSet set(@Nullable BitSet[] sets, int probe) {
        BitSet set = sets[probe];
        if (set == null) {
            set = new BitSet();
            sets[probe] = set;
        }
        return set;
    }

    @Override
    public BitSet of(int probe, Clause.Bound bound) {
        return requireNonNullElse((bound == Clause.Bound.SURELY ? surely : possibly)[probe], NONE);
    }
}
