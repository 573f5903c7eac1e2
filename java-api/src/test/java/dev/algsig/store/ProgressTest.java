package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgressTest {
    private final List<Double> shares = new ArrayList<>();

    /** The last share is cut off at 1, so the one before shows whether the estimate ran ahead of the work. */
    private void assertRoseToTheEnd() {
        assertEquals(shares.stream().sorted().toList(), shares);
        assertEquals(1, shares.getLast(), 0.01);
        assertTrue(shares.size() == 1 || shares.get(shares.size() - 2) < 1, shares::toString);
        shares.clear();
    }

    @Test
    void longCallsTellHowFarTheyAre(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] text = new byte[1000];
        try (Store store = Store.create(folder.resolve("store"));
                StoreWriter writer = store.writer()) {
            for (int record = 0; record < 600; record++) {
                random.nextBytes(text);
                writer.add("r", text);
                if (record % 300 == 299) {
                    writer.commit(shares::add);
                    assertRoseToTheEnd();
                }
            }
            try (Snapshot snapshot = store.snapshot()) {
                snapshot.check(shares::add);
                assertRoseToTheEnd();
                snapshot.copyTo(folder.resolve("copy"), shares::add);
                assertRoseToTheEnd();
            }
            writer.deleteIds(0, 100);
            writer.compact(writer.settings(), shares::add);
            assertTrue(shares.size() > 10);
            assertRoseToTheEnd();
        }
    }
}
