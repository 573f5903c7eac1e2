package dev.algsig.ingest.format;

import dev.algsig.cas.Batch;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Records that lie end to end, each with a name of its own. */
public record BatchChunk(Origin origin, Batch batch, List<String> names) implements Chunk {
    /** What a record costs besides its text and the characters of its name. */
    static final int BYTES_PER_RECORD = 64;

    @Override
    public int size() {
        return batch.size();
    }

    @Override
    public MemorySegment data() {
        return batch.data();
    }

    @Override
    public long start(int index) {
        return batch.offset(index);
    }

    @Override
    public long end(int index) {
        return batch.offset(index + 1);
    }

    @Override
    public String name(int index) {
        return names.get(index);
    }

    @Override
    public long weight() {
        long bytes = data().byteSize();
        for (String name : names) {
            bytes += BYTES_PER_RECORD + name.length();
        }
        return bytes;
    }
}
