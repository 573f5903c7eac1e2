package dev.algsig.testing;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.JoinBatch;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Random buckets, a batch of joins over them, and the survivors that a map lookup finds. */
final class JoinSample {
    private static final int BUCKETS = 5;

    private final List<Long> positions = new ArrayList<>();
    private final ByteArrayOutputStream symbols = new ByteArrayOutputStream();
    private final JoinBatch joins = new JoinBatch();
    private final List<List<Long>> expected = new ArrayList<>();

    JoinSample(SplittableRandom random, LogTables field, int largest) {
        // Positions crowd round 0, 2^31 or both ends of the range, where signed or wrapping arithmetic goes wrong.
        long span = 8 + (long) largest * (1 + random.nextInt(8));
        long origin = new long[] {0, (1L << 31) - span / 2, (1L << 32) - span / 2}[random.nextInt(3)];
        int signature = random.nextInt(4) == 0 ? 0 : random.nextInt(field.order() + 1);
        List<NavigableMap<Long, Integer>> buckets = new ArrayList<>();
        int[] starts = new int[BUCKETS];
        for (int b = 0; b < BUCKETS; b++) {
            NavigableMap<Long, Integer> bucket = new TreeMap<>();
            for (int n = b < 2 ? largest : Samples.skewed(random, largest); n > 0; n--) {
                long position = (origin + random.nextLong(span)) & 0xFFFF_FFFFL;
                bucket.put(position, b % 2 == 0 ? wanted(field, signature, position) : random.nextInt(4) / 3);
            }
            starts[b] = positions.size();
            positions.addAll(bucket.keySet());
            bucket.values().forEach(symbols::write);
            buckets.add(bucket);
        }
        for (int n = random.nextInt(12); n > 0; n--) {
            int a = random.nextInt(BUCKETS);
            int b = random.nextInt(BUCKETS);
            int distance = Samples.skewed(random, (int) span);
            NavigableMap<Long, Integer> left = buckets.get(a);
            NavigableMap<Long, Integer> right = buckets.get(b);
            joins.add(starts[a], left.size(), starts[b], right.size(), distance, signature);
            expected.add(left.keySet().stream()
                    .filter(p -> right.containsKey(p + distance)
                            && (left.get(p) ^ right.get(p + distance)) == wanted(field, signature, p))
                    .toList());
        }
    }

    private static int wanted(LogTables field, int signature, long position) {
        return field.scale(signature, (int) (position % field.order())) & 0xFF;
    }

    byte[] positions() {
        ByteBuffer column = ByteBuffer.allocate(4 * positions.size()).order(LITTLE_ENDIAN);
        positions.forEach(position -> column.putInt(position.intValue()));
        return column.array();
    }

    byte[] symbols() {
        return symbols.toByteArray();
    }

    JoinBatch joins() {
        return joins;
    }

    void assertJoined() {
        for (int join = 0; join < joins.size(); join++) {
            int first = joins.firstSurvivor(join);
            List<Long> survivors = Arrays.stream(joins.survivors(), first, first + joins.counts()[join])
                    .mapToObj(Integer::toUnsignedLong)
                    .toList();
            assertEquals(expected.get(join), survivors, "join " + join);
        }
    }
}
