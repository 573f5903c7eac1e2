package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.search.Attachments;
import dev.algsig.search.Blocks;
import dev.algsig.search.PlainSource;
import dev.algsig.search.Times;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A chunk, as a source for a search. Its ids depend on how many records the earlier files have, which is not known yet when a reader
 * searches it. So the consumer {@linkplain #number numbers} it before any result is given out.
 */
final class ChunkSource extends PlainSource {
    private static final LogTables FIELD =
            LogTables.of(Byte.SIZE, GaloisField.of(Byte.SIZE).alpha());

    private final Chunk chunk;
    private final @Nullable Blocks blocks;
    private long firstId;
    private volatile @Nullable Attachments attachments;

    ChunkSource(Chunk chunk) {
        // One block takes no knowledge of where the records lie, which a chunk of lines would have to work out.
        this(
                chunk,
                chunk.data().byteSize() > BLOCK_BYTES
                        ? null
                        : new Blocks(new long[] {0, chunk.data().byteSize()}, new int[] {0, chunk.size()}));
    }

    /** Without blocks, it cuts its own. */
    ChunkSource(Chunk chunk, @Nullable Blocks blocks) {
        super(chunk.data(), chunk.size(), FIELD, chunk.origin().kind());
        this.chunk = chunk;
        this.blocks = blocks;
    }

    @Override
    public Blocks blocks() throws IOException {
        return blocks != null ? blocks : super.blocks();
    }

    Chunk chunk() {
        return chunk;
    }

    /** Sets the id of the first record, and returns this source. */
    ChunkSource number(long id) {
        firstId = id;
        return this;
    }

    @Override
    protected long firstId() {
        return firstId;
    }

    @Override
    public String label() {
        return chunk.origin().file();
    }

    @Override
    public String name(int ordinal) {
        return chunk.name(ordinal);
    }

    @Override
    public Times times() {
        long[] times = chunk.times();
        return times == null ? Times.ABSENT : ordinal -> times[ordinal];
    }

    @Override
    public Attachments attachments() {
        Attachments known = attachments;
        if (known == null) {
            Batch batch = chunk.attachments();
            known = batch == null ? Attachments.ABSENT : batch::record;
            attachments = known;
        }
        return known;
    }

    @Override
    public long start(int ordinal) {
        return chunk.start(ordinal);
    }

    @Override
    public long end(int ordinal) {
        return chunk.end(ordinal);
    }
}
