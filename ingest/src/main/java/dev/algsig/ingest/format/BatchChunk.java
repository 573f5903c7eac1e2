package dev.algsig.ingest.format;

import dev.algsig.cas.Batch;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records that lie end to end, each with a name of its own. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BatchChunk(
        Origin origin,
        Batch batch,
        List<String> names,
        long @Nullable [] times,
        @Nullable Batch attachments) implements Chunk {
    /** What a record costs besides its text and the characters of its name. */
    static final int BYTES_PER_RECORD = 64;

    /** Makes a chunk without times or attachments. */
    public BatchChunk(Origin origin, Batch batch, List<String> names) {
        this(origin, batch, names, null, null);
    }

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
        long bytes = data().byteSize()
                + (attachments == null ? 0 : attachments.data().byteSize());
        for (String name : names) {
            bytes += BYTES_PER_RECORD + name.length();
        }
        return bytes;
    }
}
