package dev.algsig.template;

import java.util.ArrayList;
import java.util.List;

/** The ways in which the records of one form may match, as far as the block's columns have not ruled them out. */
final class FormTests {
    /** A probe matches, surely or possibly, if the slots from the first on pass their tests. */
    private record Way(int probe, boolean proves, List<SlotTest> tests, int firstSlot) {}

    private final List<Way> ways = new ArrayList<>(0);

    void add(int probe, boolean proves, List<SlotTest> tests, int firstSlot) {
        ways.add(new Way(probe, proves, tests, firstSlot));
    }

    /** Notes the probes that match in a record. The columns of all the tests have been read. */
    void apply(TemplateBlock block, int record, ProbeSets known) {
        for (int i = 0; i < ways.size(); i++) {
            Way way = ways.get(i);
            int passed = 0;
            while (passed < way.tests().size()
                    && way.tests()
                            .get(passed)
                            .passes(block.columns().pool, block.value(record, way.firstSlot() + passed))) {
                passed++;
            }
            if (passed == way.tests().size()) {
                known.add(way.probe(), record, record + 1, way.proves());
            }
        }
    }
}
