package dev.algsig.bench.lookup;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded samples of a text that have at most 100 matches. */
final class RarePatterns {
    private static final int MAX_MATCHES = 100;

    private RarePatterns() {}

    static List<byte[]> sample(MemorySegment text, Snapshot snapshot, int length, int count) throws IOException {
        List<byte[]> rare = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(length);
        for (long tries = 0; rare.size() < count; tries++) {
            if (tries > 100L * count) {
                throw new IllegalStateException("the corpus has too few rare patterns");
            }
            byte[] pattern = text.asSlice(random.nextLong(text.byteSize() - length), length)
                    .toArray(JAVA_BYTE);
            int[] seen = {0};
            if (snapshot.search(Query.of(pattern), _ -> ++seen[0] <= MAX_MATCHES)
                            .matches()
                    <= MAX_MATCHES) {
                rare.add(pattern);
            }
        }
        return rare;
    }
}
