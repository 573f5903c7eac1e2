package dev.algsig.match;

import dev.algsig.engine.set.Dictionary;

/**
 * Turns leaders into all the occurrences that start where they do. One thread uses it.
 *
 * <p>A loop over each short list of prefixes would mispredict its end, and so wait for every cache miss in turn. Here
 * the lists are laid end to end in slots, and one loop runs through them all.
 */
final class PrefixQueue {
    private static final int SLOTS = 256;

    private final Dictionary dictionary;
    private final OccurrenceHandler handler;

    /**
     * The sum of the steps up to a slot has its leader's offset in the high half. The low half, plus the slot's number,
     * is the index of its prefix. So only a list's first slot has a step.
     */
    private final long[] steps = new long[SLOTS];

    private long passed;

    PrefixQueue(Dictionary dictionary, OccurrenceHandler handler) {
        this.dictionary = dictionary;
        this.handler = handler;
    }

    /** Passes on the occurrences of leaders at offsets from an origin, and returns false if the handler did. */
    boolean pass(long origin, int[] offsets, int[] leaders, int count) {
        for (int i = 0; i < count; ) {
            int slots = 0;
            long sum = 0;
            for (; i < count && slots < SLOTS; i++) {
                int first = dictionary.firstPrefix(leaders[i]);
                long next = ((long) offsets[i] << Integer.SIZE) + first - slots;
                steps[slots] = next - sum;
                sum = next;
                slots += dictionary.firstPrefix(leaders[i] + 1) - first;
            }
            if (!passSlots(origin, slots)) {
                return false;
            }
        }
        return true;
    }

    /** The last list may run on past the steps. */
    private boolean passSlots(long origin, int slots) {
        long sum = -1;
        for (int slot = 0; slot < slots; slot++) {
            sum += steps[slot & (SLOTS - 1)] + 1;
            steps[slot & (SLOTS - 1)] = 0;
            long prefix = dictionary.prefix((int) sum);
            long start = origin + (sum >>> Integer.SIZE);
            if (!handler.onOccurrence(start, start + Dictionary.lengthOf(prefix), Dictionary.patternOf(prefix))) {
                passed += slot + 1;
                return false;
            }
        }
        passed += slots;
        return true;
    }

    /** Returns how many occurrences the handler has been given. */
    long passed() {
        return passed;
    }
}
