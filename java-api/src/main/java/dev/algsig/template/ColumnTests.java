package dev.algsig.template;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts tests to the whole columns of one block, and remembers the answers. */
final class ColumnTests {
    /** A skeleton that lies in one slot, and the columns in which some value passes its test. */
    private record Floater(TemplateQuery.Case found, BitSet columns) {}

    private final TemplateBlock block;
    private final ColumnReader columns;
    private final List<Floater> floaters = new ArrayList<>(0);

    /** For each column the last test that was put to it, and its answer. The forms that share a column mostly ask the same. */
    private final @Nullable SlotTest[] asked;

    private final BitSet passed = new BitSet();

    ColumnTests(TemplateBlock block, List<TemplateQuery.Case> floating) {
        this.block = block;
        columns = block.columns();
        asked = new SlotTest[block.grid.columns];
        for (TemplateQuery.Case found : floating) {
            BitSet holders = new BitSet();
            for (int column = 0; column < asked.length; column++) {
                holders.set(column, found.skeleton().tests().getFirst().passesAny(columns, column));
            }
            if (!holders.isEmpty()) {
                floaters.add(new Floater(found, holders));
            }
        }
    }

    /** Tells whether each of some tests is passed by some value in the column of its slot. */
    boolean mayPass(List<SlotTest> tests, int form, int firstSlot) {
        for (int i = 0; i < tests.size(); i++) {
            int column = block.column(form, firstSlot + i);
            if (!tests.get(i).equals(asked[column])) {
                asked[column] = tests.get(i);
                passed.set(column, tests.get(i).passesAny(columns, column));
            }
            if (!passed.get(column)) {
                return false;
            }
        }
        return true;
    }

    /** Adds each of a form's slots in which a floating skeleton may lie. */
    void addFloating(int form, FormTests tests) {
        for (Floater floater : floaters) {
            for (int slot = 0; slot < block.grid.firstSlots[form + 1] - block.grid.firstSlots[form]; slot++) {
                if (floater.columns().get(block.column(form, slot))) {
                    tests.add(
                            floater.found().probe(),
                            floater.found().proves(),
                            floater.found().skeleton().tests(),
                            slot);
                }
            }
        }
    }
}
