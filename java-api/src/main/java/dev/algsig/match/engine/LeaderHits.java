package dev.algsig.match.engine;

import static dev.algsig.automaton.Automaton.NONE;

import dev.algsig.match.set.Dictionary;
import java.util.Arrays;

/** Unfolds a chunk's leaders into hits, a position at a time, so that a flood of matches takes no more memory. */
final class LeaderHits extends HitCursor {
    private final Dictionary dictionary;
    private final int[] patterns;
    private final Hits leaders;
    private final long origin;
    private final Shrinkage shrinkage;
    private int leader;
    private long position;
    private int[] here = new int[8];
    private int count;
    private int index;

    LeaderHits(AutomatonSweep.Part part, Hits leaders, long origin, Shrinkage shrinkage) {
        dictionary = part.dictionary();
        patterns = part.patterns();
        this.leaders = leaders;
        this.origin = origin;
        this.shrinkage = shrinkage;
    }

    @Override
    public boolean next() {
        if (index == count) {
            if (leader == leaders.size()) {
                return false;
            }
            position = leaders.position(leader);
            unfold(leaders.pattern(leader++));
        }
        int found = here[index++];
        return moveTo(
                origin + shrinkage.original(position),
                origin + shrinkage.original(position + dictionary.length(found)),
                patterns[found]);
    }

    private void unfold(int longest) {
        int first = dictionary.firstPrefix(longest);
        int distinct = dictionary.firstPrefix(longest + 1) - first;
        index = 0;
        count = 0;
        for (int i = 0; i < distinct; i++) {
            for (int found = Dictionary.patternOf(dictionary.prefix(first + i));
                    found != NONE;
                    found = dictionary.nextDuplicate(found)) {
                if (count == here.length) {
                    here = Arrays.copyOf(here, 2 * count);
                }
                here[count++] = found;
            }
        }
        if (count > distinct) {
            Arrays.sort(here, 0, count);
        }
    }
}
