package dev.algsig.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ProgressLineTest {
    @Test
    void tellsAsMuchAsIsKnown() {
        assertEquals(
                "adding [#####---------------] 25% 2.0 MB/s 1:15 left",
                ProgressLine.of("adding", 50_000_000, 200_000_000, 25));
        assertEquals("adding 50 MB 2.0 MB/s", ProgressLine.of("adding", 50_000_000, 0, 25));
        assertEquals("committing 0:25", ProgressLine.of("committing", 0, 0, 25));
    }
}
