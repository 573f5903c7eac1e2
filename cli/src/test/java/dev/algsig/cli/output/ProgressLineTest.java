package dev.algsig.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ProgressLineTest {
    @Test
    void tellsAsMuchAsIsKnown() {
        assertEquals(
                "adding 25% [#####---------------] 1:15 left, 2.0 MB/s",
                ProgressLine.ofBytes("adding", 50_000_000, 200_000_000, 25));
        assertEquals("adding 50 MB, 2.0 MB/s", ProgressLine.ofBytes("adding", 50_000_000, 0, 25));
        assertEquals("committing 0:25", ProgressLine.ofShare("committing", 0, 25));
        assertEquals("checking  5% [#-------------------] 0:19 left", ProgressLine.ofShare("checking", 0.05, 1));
        assertEquals("checking  2% [--------------------]", ProgressLine.ofShare("checking", 0.02, 1));
    }
}
