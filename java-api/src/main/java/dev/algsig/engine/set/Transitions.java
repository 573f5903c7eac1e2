package dev.algsig.engine.set;

import static dev.algsig.automaton.Automaton.NONE;
import static dev.algsig.automaton.Automaton.ROOT;

import dev.algsig.automaton.Automaton;
import java.util.Arrays;

/**
 * Runs an automaton backwards over symbols that have been turned into their classes. The shallowest states, where a
 * text spends most of its time, get the rows of a DFA; in a small automaton that is all of them. The others stay
 * compact.
 *
 * <p>A <em>cursor</em> is the offset of a state's row, or the complement of a state that has none. A row holds a cursor
 * for each class, and the cell before it the state's longest pattern.
 */
final class Transitions {
    private static final int MAX_CELLS = 4 << 20;
    private static final int LANES = 4;
    private static final int MAX_LANES = 16;

    private final Automaton automaton;
    private final int classes;
    private final int rows;
    private final int[] table;

    Transitions(Automaton automaton, int classes) {
        this.automaton = automaton;
        this.classes = classes;
        rows = Math.min(automaton.states(), MAX_CELLS / (classes + 1));
        table = new int[rows * (classes + 1)];
        Arrays.fill(table, cursor(ROOT), cursor(ROOT) + classes, cursor(ROOT));
        for (int state = 0; state < rows; state++) {
            int row = cursor(state);
            if (state != ROOT) {
                System.arraycopy(table, cursor(automaton.failure(state)), table, row, classes);
            }
            for (int edge = 0; edge < automaton.edges(state); edge++) {
                table[row + automaton.edgeSymbol(state, edge)] = cursor(automaton.edgeTarget(state, edge));
            }
            table[row - 1] = automaton.longestPattern(state);
        }
    }

    private int cursor(int state) {
        return state < rows ? state * (classes + 1) + 1 : ~state;
    }

    /**
     * Notes the longest pattern that starts at each of the first {@code positions} of {@code count} symbols.
     *
     * @param overlap one less than the length of the longest pattern
     * @param longest an array of more than {@code count} elements, all of which may be overwritten
     */
    void run(char[] symbols, int count, int positions, int overlap, int[] longest) {
        int lanes = rows == automaton.states() ? LANES : (int) Math.min(MAX_LANES, positions / (4L * overlap + 1));
        int share = Math.min(positions, count - overlap) / Math.max(1, lanes);
        int shared = lanes > 1 && share >= 2L * overlap ? lanes * share : 0;
        if (shared > 0 && rows == automaton.states()) {
            runDfaLanes(symbols, share, overlap, longest);
        } else if (shared > 0) {
            runLanes(symbols, lanes, share, overlap, longest);
        }
        int cursor = enter(symbols, positions, count);
        for (int i = positions - 1; i >= shared; i--) {
            cursor = step(cursor, symbols[i]);
            longest[i] = pattern(cursor);
        }
    }

    /**
     * Each step waits for a load, which in a large automaton often misses the cache, so many stretches of text are
     * walked side by side. A lane starts in the next one's stretch, and what it notes there is overwritten later.
     */
    private void runLanes(char[] symbols, int lanes, int share, int overlap, int[] longest) {
        int[] cursors = new int[lanes];
        Arrays.fill(cursors, cursor(ROOT));
        for (int i = share + overlap - 1; i >= 0; i--) {
            for (int lane = 0, at = i; lane < lanes; lane++, at += share) {
                int cursor = cursors[lane];
                longest[at + 1] = pattern(cursor);
                cursors[lane] = step(cursor, symbols[at]);
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            longest[lane * share] = pattern(cursors[lane]);
        }
    }

    /** Where every state has a row, four lanes are enough, and the loop keeps them in registers. */
    private void runDfaLanes(char[] symbols, int share, int overlap, int[] longest) {
        int[] cells = table;
        int a = enter(symbols, share, share + overlap);
        int b = enter(symbols, 2 * share, 2 * share + overlap);
        int c = enter(symbols, 3 * share, 3 * share + overlap);
        int d = enter(symbols, 4 * share, 4 * share + overlap);
        for (int i = share - 1; i >= 0; i--) {
            a = cells[a + symbols[i]];
            b = cells[b + symbols[i + share]];
            c = cells[c + symbols[i + 2 * share]];
            d = cells[d + symbols[i + 3 * share]];
            longest[i] = cells[a - 1];
            longest[i + share] = cells[b - 1];
            longest[i + 2 * share] = cells[c - 1];
            longest[i + 3 * share] = cells[d - 1];
        }
    }

    /** Returns the longest pattern that starts so many symbols. */
    int longestAtStart(char[] symbols, int count) {
        return pattern(enter(symbols, 0, count));
    }

    private int enter(char[] symbols, int from, int to) {
        int cursor = cursor(ROOT);
        for (int i = to - 1; i >= from; i--) {
            cursor = step(cursor, symbols[i]);
        }
        return cursor;
    }

    private int step(int cursor, char id) {
        return cursor >= 0 ? table[cursor + id] : stepCompact(~cursor, id);
    }

    private int stepCompact(int state, int id) {
        for (; state >= rows; state = automaton.failure(state)) {
            int child = automaton.child(state, id);
            if (child != NONE) {
                return ~child;
            }
        }
        return table[cursor(state) + id];
    }

    private int pattern(int cursor) {
        return cursor >= 0 ? table[cursor - 1] : automaton.longestPattern(~cursor);
    }

    long byteSize() {
        return automaton.byteSize() + (long) Integer.BYTES * table.length;
    }
}
