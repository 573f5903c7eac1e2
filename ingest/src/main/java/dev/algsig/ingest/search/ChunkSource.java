package dev.algsig.ingest.search;

import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.ingest.format.LineChunk;
import dev.algsig.match.RecordKind;
import dev.algsig.run.Scope;
import dev.algsig.source.Attachments;
import dev.algsig.source.Blocks;
import dev.algsig.source.FileRun;
import dev.algsig.source.PlainSource;
import dev.algsig.source.Times;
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

    private long firstId;
    private volatile @Nullable Attachments attachments;

    ChunkSource(Chunk chunk) {
        super(chunk.data(), chunk.size(), FIELD, chunk.origin().kind() == RecordKind.SEQUENCE);
        this.chunk = chunk;
    }

    /** Tells whether the chunk is one block. A larger one is mostly a long record, which is worth several threads. */
    boolean isSmall() {
        return symbols() <= BLOCK_BYTES;
    }

    /** One block takes no knowledge of where the records lie, which a chunk of lines would have to work out. */
    @Override
    public Blocks blocks() throws IOException {
        return isSmall() ? new Blocks(new long[] {0, symbols()}, new int[] {0, records()}) : super.blocks();
    }

    /** Returns the id after the last record's. */
    long endId() {
        return firstId + records();
    }

    /** Returns the record with an id next to another's, if this chunk has it and the two are lines of one file. */
    Scope.@Nullable Place neighbour(Scope.Place place, long id) throws IOException {
        if (id >= endId()) {
            return null;
        }
        Scope.Place other = new Scope.Place(this, ordinalFrom(id));
        return (id > place.id() ? other.follows(place) : place.follows(other)) ? other : null;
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
    public FileRun fileRun(int ordinal) {
        return new FileRun(0, records(), chunk.origin().file());
    }

    @Override
    public long line(int ordinal) throws IOException {
        return chunk instanceof LineChunk lines ? lines.firstNumber() + ordinal : super.line(ordinal);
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
