package dev.algsig.kernel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlainPatternTest {
    private static PlainPattern pattern(String text) {
        return new PlainPattern(text.getBytes(US_ASCII), new byte[text.length()]);
    }

    private static MemorySegment repeated(String line) {
        return MemorySegment.ofArray(line.repeat(1024).getBytes(US_ASCII));
    }

    @Test
    void tuningFindsTheOneByteThatTellsThePatternFromEveryLine() {
        PlainPattern tuned = pattern("[Quiz] e").tunedTo(repeated("[Quiz] teeeeeee\n"));
        assertEquals(7, tuned.probe(1));
    }

    /** Kernels rely on this to leave out the comparison. */
    @Test
    void everyByteOfAShortPatternIsAmongItsFirstProbes() {
        for (int length = 1; length <= PlainPattern.PROBES; length++) {
            PlainPattern plain = pattern("aZaa a".substring(0, length));
            for (PlainPattern pattern : List.of(plain, plain.tunedTo(repeated("aaaa")))) {
                assertEquals(
                        length,
                        IntStream.range(0, length)
                                .map(pattern::probe)
                                .distinct()
                                .count());
            }
        }
    }
}
