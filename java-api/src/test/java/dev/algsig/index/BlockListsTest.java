package dev.algsig.index;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockListsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 17, 1000, 400_000})
    void listsOfEveryDensityAreReadBackOrSteppedOver(int blocks) {
        SplittableRandom random = new SplittableRandom(blocks);
        List<int[]> lists = IntStream.range(0, 60)
                .mapToObj(i -> i == 7
                        ? IntStream.range(0, blocks).toArray()
                        : random.ints(Samples.skewed(random, Math.min(3 * blocks, 5000)), 0, blocks)
                                .distinct()
                                .sorted()
                                .toArray())
                .toList();
        BlockLists.Writer writer = new BlockLists.Writer(blocks);
        lists.forEach(list -> writer.write(list, 0, list.length));
        byte[] bytes = writer.bytes().toArray(JAVA_BYTE);
        BlockLists.Reader reader = new BlockLists.Reader(Arrays.copyOf(bytes, bytes.length + 4), blocks);
        for (int[] list : lists) {
            assertEquals(list.length, reader.nextSize());
            if (random.nextBoolean()) {
                reader.skipBlocks();
            } else {
                assertArrayEquals(list, reader.readBlocks());
            }
        }
    }
}
