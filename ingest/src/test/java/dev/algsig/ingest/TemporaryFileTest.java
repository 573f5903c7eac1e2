package dev.algsig.ingest;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.feed.TemporaryFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class TemporaryFileTest {
    @Test
    void anInterruptDoesNotReachTheMapping() throws IOException {
        byte[] bytes = {1, 2, 3};
        InputStream interruptsAtItsEnd = new ByteArrayInputStream(bytes) {
            @Override
            public int readNBytes(byte[] target, int offset, int wanted) {
                if (available() == 0) {
                    Thread.currentThread().interrupt();
                }
                return super.readNBytes(target, offset, wanted);
            }
        };
        boolean isInterrupted;
        try {
            assertArrayEquals(bytes, TemporaryFile.hold("a", interruptsAtItsEnd).toArray(JAVA_BYTE));
        } finally {
            isInterrupted = Thread.interrupted();
        }
        assertTrue(isInterrupted);
    }
}
