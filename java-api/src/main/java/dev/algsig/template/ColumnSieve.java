package dev.algsig.template;

import dev.algsig.query.Clause;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides the records of a block by their templates' {@link Verdicts} and, where those say maybe, by their columns. One object serves block
 * after block.
 *
 * <p>Each place of a skeleton in a form is a <em>way</em> in which that form's records may match. Its tests are first put to whole columns,
 * which rules most ways out for the whole block. Only the others are tried on single records.
 */
final class ColumnSieve {
    private static final SlotTest[] NO_TESTS = {};

    private final TemplateQuery query;
    private final TemplateBlock block;
    private final Grid grid;

    /** For each form, a bit that says whether its records are possibly selected, and above it one that says whether they surely are. */
    private int[] ofForms = {};

    /** The ways that are left, form by form: where each form's start, and each one's case and first slot in the grid. */
    private int[] firstWays = {};

    private TemplateQuery.Case[] ways = new TemplateQuery.Case[16];
    private int[] firstSlots = new int[ways.length];
    private int wayCount;

    /** The slots whose columns have been read, form by form, and where each form's start. */
    private int[] readSlots = {};

    private int[] firstReadSlots = {};

    /** For each of those slots, its value in the last record of its form. */
    private int[] values = {};

    /** For each column the last test that was put to it, and whether any value passed. The forms that share a column mostly ask the same. */
    private @Nullable SlotTest[] asked = NO_TESTS;

    private boolean[] passed = {};

    /** For each floating skeleton, the columns in which some value passes its test. */
    private final BitSet[] holders;

    ColumnSieve(TemplateQuery query, TemplateBlock block) {
        this.query = query;
        this.block = block;
        grid = block.grid;
        holders = new BitSet[query.floating.size()];
        Arrays.setAll(holders, _ -> new BitSet());
    }

    /**
     * Narrows the selection of the block, and returns the records that only their text can decide.
     *
     * @param indexes gives for each of the block's forms its index in the verdicts
     */
    BitSet decide(Verdicts verdicts, IntUnaryOperator indexes, BitSet selected) {
        ofForms = Grid.room(ofForms, grid.forms);
        int anyOpen = 0;
        for (int form = 0; form < grid.forms; form++) {
            int template = indexes.applyAsInt(form);
            ofForms[form] = (verdicts.possibly.get(template) ? 1 : 0) | (verdicts.surely.get(template) ? 2 : 0);
            anyOpen |= ofForms[form] == 1 ? 1 : 0;
        }
        BitSet surely;
        if (anyOpen != 0 && verdicts.hasTests()) {
            findWays(verdicts, indexes);
            ProbeSets known = tryWays();
            selected.and(query.evaluate(known, grid.records, Clause.Bound.POSSIBLY));
            surely = query.evaluate(known, grid.records, Clause.Bound.SURELY);
        } else {
            selected.and(recordsWith(0));
            surely = anyOpen == 0 ? selected : recordsWith(1);
        }
        BitSet open = new BitSet();
        open.or(selected);
        open.andNot(surely);
        return open;
    }

    /** Returns the records whose forms have a bit of {@link #ofForms}. */
    private BitSet recordsWith(int bit) {
        long[] words = new long[Math.ceilDiv(grid.records, Long.SIZE)];
        for (int record = 0; record < grid.records; record++) {
            words[record >>> 6] |= (long) ((ofForms[grid.formOf[record]] >>> bit) & 1) << record;
        }
        return BitSet.valueOf(words);
    }

    private void findWays(Verdicts verdicts, IntUnaryOperator indexes) {
        ColumnReader columns = block.columns();
        if (asked.length < grid.columns) {
            asked = new SlotTest[2 * grid.columns];
            passed = new boolean[asked.length];
        }
        Arrays.fill(asked, 0, grid.columns, null);
        for (int i = 0; i < holders.length; i++) {
            holders[i].clear();
            for (int column = 0; column < grid.columns; column++) {
                holders[i].set(
                        column, query.floating.get(i).skeleton().tests()[0].passesAny(columns, column));
            }
        }
        firstWays = Grid.room(firstWays, grid.forms + 1);
        wayCount = 0;
        for (int form = 0; form < grid.forms; form++) {
            addWays(form, verdicts, indexes.applyAsInt(form));
            firstWays[form + 1] = wayCount;
        }
    }

    private void addWays(int form, Verdicts verdicts, int template) {
        for (int probe = 0; probe < query.probes(); probe++) {
            TemplateQuery.Case untested = verdicts.untested(probe, template);
            if (untested != null) {
                add(untested, 0);
            }
        }
        for (int place = verdicts.firstPlaces[template]; place < verdicts.firstPlaces[template + 1]; place++) {
            TemplateQuery.Case found = query.anchored.get(verdicts.skeletons[place]);
            int slot = grid.firstSlots[form] + verdicts.firstSlots[place];
            if (mayPass(found.skeleton().tests(), slot)) {
                add(found, slot);
            }
        }
        for (int i = 0; i < holders.length; i++) {
            for (int slot = grid.firstSlots[form]; !holders[i].isEmpty() && slot < grid.firstSlots[form + 1]; slot++) {
                if (holders[i].get(grid.columnOf[slot])) {
                    add(query.floating.get(i), slot);
                }
            }
        }
    }

    /** Tells whether each of some tests is passed by some value in the column of its slot. If so, those columns have been read. */
    private boolean mayPass(SlotTest[] tests, int firstSlot) {
        for (int i = 0; i < tests.length; i++) {
            int column = grid.columnOf[firstSlot + i];
            if (!tests[i].equals(asked[column])) {
                asked[column] = tests[i];
                passed[column] = tests[i].passesAny(block.columns(), column);
            }
            if (!passed[column]) {
                return false;
            }
        }
        return true;
    }

    private void add(TemplateQuery.Case way, int firstSlot) {
        if (wayCount == ways.length) {
            ways = Arrays.copyOf(ways, 2 * wayCount);
            firstSlots = Arrays.copyOf(firstSlots, 2 * wayCount);
        }
        ways[wayCount] = way;
        firstSlots[wayCount++] = firstSlot;
    }

    /** Works out which probes match in each record. */
    private ProbeSets tryWays() {
        ProbeSets known = new ProbeSets(query.probes(), grid.records);
        if (wayCount == 0) {
            return known;
        }
        ColumnReader columns = block.columns();
        findReadSlots(columns);
        int[] next = grid.nextCells();
        for (int record = 0; record < grid.records; record++) {
            int form = grid.formOf[record];
            for (int i = firstReadSlots[form]; i < firstReadSlots[form + 1]; i++) {
                values[readSlots[i]] = columns.cells[next[grid.columnOf[readSlots[i]]]++];
            }
            for (int way = firstWays[form]; way < firstWays[form + 1]; way++) {
                SlotTest[] tests = ways[way].skeleton().tests();
                boolean passes = true;
                for (int i = 0; i < tests.length; i++) {
                    passes &= tests[i].passes(columns.pool, values[firstSlots[way] + i]);
                }
                known.add(ways[way].probe(), record, passes, ways[way].proves());
            }
        }
        return known;
    }

    private void findReadSlots(ColumnReader columns) {
        values = Grid.room(values, grid.firstSlots[grid.forms]);
        readSlots = Grid.room(readSlots, grid.firstSlots[grid.forms]);
        firstReadSlots = Grid.room(firstReadSlots, grid.forms + 1);
        for (int form = 0, count = 0; form < grid.forms; form++) {
            for (int slot = grid.firstSlots[form], end = grid.firstSlots[form + 1]; slot < end; slot++) {
                readSlots[count] = slot;
                count += Integer.signum(columns.endValues[grid.columnOf[slot]]);
            }
            firstReadSlots[form + 1] = count;
        }
    }
}
