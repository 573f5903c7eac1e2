package dev.algsig.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.io.Disk;
import dev.algsig.segment.Frames;
import dev.algsig.store.commit.Commit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackedBlocksTest extends BlocksTest {
    @Override
    StoreSettings.Builder settings() {
        return StoreSettings.builder().layout(Layout.PACKED);
    }

    @Test
    void compactionLeavesNoSampleOfADeletedRecordInADictionary() throws IOException {
        List<String> lines = new ArrayList<>(Stores.log(10_000));
        lines.addFirst("card=SECRET");
        try (Store store = Stores.create(folder, settings().build(), lines.toArray(String[]::new));
                StoreWriter writer = store.writer()) {
            assertTrue(dictionaries().contains("SECRET"));
            writer.delete(0);
            writer.compact();
            assertTrue(dictionaries().contains("served") && !dictionaries().contains("SECRET"));
        }
    }

    private String dictionaries() throws IOException {
        Commit commit = Commit.latest(Store.directoryAt(folder, Disk.REAL), List.of());
        try {
            Frames frames = commit.segments().getFirst().segment().packed().dictionaries();
            return new String(com.github.luben.zstd.Zstd.decompress(frames.read(0), frames.tag(0)), UTF_8);
        } finally {
            commit.release();
        }
    }
}
