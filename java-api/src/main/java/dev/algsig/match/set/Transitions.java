package dev.algsig.match.set;

import static dev.algsig.automaton.Automaton.NONE;
import static dev.algsig.automaton.Automaton.ROOT;

import dev.algsig.automaton.Automaton;
import java.util.Arrays;

/**
 * Runs an automaton backwards over symbols that have been turned into their classes. The shallowest states, where a text spends most of its time, get the rows
 * of a DFA; in a small automaton that is all of them. The others stay compact.
 *
 * <p>A <em>cursor</em> is the offset of a state's row, or the complement of a state that has none. A row holds a cursor
 * for each class, and the cell before it the state's longest pattern.
 */
final class Transitions {
    private static final int MOST_CELLS = 4 << 20;
    private static final int LANES = 4;

    private final Automaton automaton;
    private final int classes;
    private final int rows;
    private final int[] table;

    Transitions(Automaton automaton, int classes) {
        this.automaton = automaton;
        this.classes = classes;
        rows = Math.min(automaton.states(), MOST_CELLS / (classes + 1));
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
     */
    void run(char[] symbols, int count, int positions, int overlap, int[] longest) {
        int share = positions / LANES >= 4L * overlap ? positions / LANES : 0;
        int cursor = enter(symbols, positions, count);
        for (int i = positions - 1; i >= LANES * share; i--) {
            cursor = step(cursor, symbols[i]);
            longest[i] = pattern(cursor);
        }
        if (share > 0 && rows == automaton.states()) {
            runDfaLanes(symbols, share, overlap, cursor, longest);
        } else if (share > 0) {
            runLanes(symbols, share, overlap, cursor, longest);
        }
    }

    /** Each step waits for a load, so four stretches of text are walked side by side. */
    private void runLanes(char[] symbols, int share, int overlap, int last, int[] longest) {
        int a = enter(symbols, share, share + overlap);
        int b = enter(symbols, 2 * share, 2 * share + overlap);
        int c = enter(symbols, 3 * share, 3 * share + overlap);
        int d = last;
        for (int i = share - 1; i >= 0; i--) {
            a = step(a, symbols[i]);
            b = step(b, symbols[i + share]);
            c = step(c, symbols[i + 2 * share]);
            d = step(d, symbols[i + 3 * share]);
            longest[i] = pattern(a);
            longest[i + share] = pattern(b);
            longest[i + 2 * share] = pattern(c);
            longest[i + 3 * share] = pattern(d);
        }
    }

    /** The same where every state has a row. With no call in it, the loop keeps its state in registers. */
    private void runDfaLanes(char[] symbols, int share, int overlap, int last, int[] longest) {
        int[] cells = table;
        int a = enter(symbols, share, share + overlap);
        int b = enter(symbols, 2 * share, 2 * share + overlap);
        int c = enter(symbols, 3 * share, 3 * share + overlap);
        int d = last;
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
