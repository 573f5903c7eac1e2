package dev.algsig.ingest.feed;

import dev.algsig.ingest.format.LineChunk;
import dev.algsig.search.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Consecutive chunks of lines, perhaps from many files, that are searched as one to rule them all out at once. Planning a search
 * costs more than scanning a small file, and doing so for each file would also keep the JIT compiler busy for seconds.
 */
final class LineRun {
    static final int MAX_BYTES = 512 << 10;
    private static final int BLOCK_BYTES = 64 << 10;

    private final List<LineChunk> chunks = new ArrayList<>();
    private long bytes;

    boolean hasRoomFor(LineChunk chunk) {
        return bytes + chunk.data().byteSize() <= MAX_BYTES;
    }

    void add(LineChunk chunk) {
        chunks.add(chunk);
        bytes += chunk.data().byteSize();
    }

    List<LineChunk> chunks() {
        return chunks;
    }

    /** Copies the lines to a buffer of {@link #MAX_BYTES}, and returns them as one source. Its blocks end where chunks do. */
    ChunkSource join(byte[] buffer) {
        long[] starts = new long[chunks.size() + 1];
        int[] firstRecords = new int[starts.length];
        int blocks = 0;
        for (LineChunk chunk : chunks) {
            if (blocks == 0 || starts[blocks] - starts[blocks - 1] >= BLOCK_BYTES) {
                blocks++;
                starts[blocks] = starts[blocks - 1];
                firstRecords[blocks] = firstRecords[blocks - 1];
            }
            starts[blocks] += chunk.data().byteSize();
            firstRecords[blocks] += chunk.size();
        }
        return new ChunkSource(
                LineChunk.join(chunks, buffer),
                new Blocks(Arrays.copyOf(starts, blocks + 1), Arrays.copyOf(firstRecords, blocks + 1)));
    }
}
