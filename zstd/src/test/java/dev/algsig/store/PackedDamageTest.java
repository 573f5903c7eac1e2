package dev.algsig.store;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;

class PackedDamageTest extends DamageTest {
    @Override
    StoreSettings.Builder settings() {
        return StoreSettings.builder().layout(Layout.PACKED);
    }

    @Test
    void aBlockIsVerifiedEachTimeThatItIsRead() throws IOException {
        try (Store store = Store.open(folder);
                FileChannel segment = FileChannel.open(folder.resolve("1.seg"), StandardOpenOption.WRITE)) {
            assertFalse(store.search("ab").isEmpty());
            segment.write(ByteBuffer.allocate(16), 5000);
            assertTrue(assertThrows(StoreException.class, () -> store.search("ab"))
                    .getMessage()
                    .contains("the block at byte"));
        }
    }
}
