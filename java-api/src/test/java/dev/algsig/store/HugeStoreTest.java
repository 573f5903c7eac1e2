package dev.algsig.store;

import static dev.algsig.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.Match;
import dev.algsig.match.Query;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Offsets past 2^31 in a segment and past 2^32 in its file and in the store. It needs about 20 GB of disk. */
@Tag("huge")
class HugeStoreTest {
    private static final long[] LENGTHS = {1_000_000_000L, Integer.MAX_VALUE, 1_200_000_000L};

    private static InputStream noise(long seed, long length) {
        SplittableRandom random = new SplittableRandom(seed);
        return new InputStream() {
            private long left = length;

            @Override
            public int read() {
                return left-- > 0 ? random.nextInt(256) : -1;
            }

            @Override
            public int read(byte[] buffer, int offset, int wanted) {
                if (left <= 0) {
                    return -1;
                }
                int count = (int) Math.min(wanted, left);
                System.arraycopy(Samples.bytes(random, count), 0, buffer, offset, count);
                left -= count;
                return count;
            }
        };
    }

    @Test
    void findsMatchesAtBothEndsOfHugeRecords(@TempDir Path folder) throws IOException {
        try (Store store = Store.create(folder);
                StoreWriter writer = store.writer()) {
            for (int id = 0; id < LENGTHS.length; id++) {
                writer.add("noise", Content.of(noise(id, LENGTHS[id])));
            }
            writer.commit();
            try (Snapshot snapshot = store.snapshot()) {
                snapshot.check();
                assertTrue(snapshot.segments().getFirst().fileBytes() > 1L << 32);
                for (int id = 0; id < LENGTHS.length; id++) {
                    for (long start : new long[] {0, LENGTHS[id] - 40}) {
                        byte[] pattern = new byte[40];
                        snapshot.get(id).orElseThrow().read(start, MemorySegment.ofArray(pattern));
                        for (boolean useIndex : new boolean[] {true, false}) {
                            List<Match> found = new ArrayList<>();
                            SearchStats stats = snapshot.search(
                                    Query.builder()
                                            .pattern(pattern)
                                            .useIndex(useIndex)
                                            .build(),
                                    found::add);
                            assertEquals(List.of(new Match(id, start, start + 40, 0)), found);
                            assertEquals(useIndex, stats.usedIndex());
                        }
                    }
                }
            }
            assertRefused("the limit is", () -> writer.add("too long", Content.of(noise(9, 1L << 31))));
        }
    }
}
