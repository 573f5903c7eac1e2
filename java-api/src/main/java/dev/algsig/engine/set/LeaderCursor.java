package dev.algsig.engine.set;

import dev.algsig.automaton.Automaton;
import dev.algsig.engine.SpanCursor;
import dev.algsig.engine.Spans;
import dev.algsig.text.Shrinkage;
import java.util.Arrays;

/**
 * The spans of an automaton's pass. The pass notes only the longest pattern at each position, its leader. This cursor adds the
 * shorter ones as it gets there, so a flood of matches takes no more memory than the text has positions.
 */
final class LeaderCursor extends SpanCursor {
    private final Dictionary dictionary;
    private final int[] terms;
    private final Spans leaders;
    private final long origin;
    private final Shrinkage shrinkage;
    private int leader;

    /** The dictionary's patterns at the current leader's position, in order. */
    private int[] patterns = new int[8];

    private int count;
    private int index;

    /** The leaders' positions count from {@code origin}, in text that folding may have shrunk. */
    LeaderCursor(Dictionary dictionary, int[] terms, Spans leaders, long origin, Shrinkage shrinkage) {
        this.dictionary = dictionary;
        this.terms = terms;
        this.leaders = leaders;
        this.origin = origin;
        this.shrinkage = shrinkage;
        enter(0);
    }

    @Override
    public void next() {
        if (++index < count) {
            take();
        } else {
            enter(leader + 1);
        }
    }

    @Override
    public void seek(long position) {
        int low = 0;
        for (int high = leaders.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (origin + shrinkage.original(leaders.position(middle)) < position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        enter(low);
    }

    private void enter(int target) {
        leader = target;
        index = 0;
        count = 0;
        if (target >= leaders.size()) {
            start = END;
            return;
        }
        int first = dictionary.firstPrefix(leaders.term(target));
        int distinct = dictionary.firstPrefix(leaders.term(target) + 1) - first;
        for (int i = 0; i < distinct; i++) {
            for (int pattern = Dictionary.patternOf(dictionary.prefix(first + i));
                    pattern != Automaton.NONE;
                    pattern = dictionary.nextDuplicate(pattern)) {
                if (count == patterns.length) {
                    patterns = Arrays.copyOf(patterns, 2 * count);
                }
                patterns[count++] = pattern;
            }
        }
        if (count > distinct) {
            Arrays.sort(patterns, 0, count);
        }
        start = origin + shrinkage.original(leaders.position(target));
        take();
    }

    private void take() {
        term = terms[patterns[index]];
        end = origin + shrinkage.original(leaders.position(leader) + dictionary.length(patterns[index]));
    }
}
