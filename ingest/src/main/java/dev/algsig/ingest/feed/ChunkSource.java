package dev.algsig.ingest.feed;

import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.kernel.Memory;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Blocks;
import dev.algsig.search.Source;
import dev.algsig.search.Times;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/**
 * A chunk, as a source for a search. Its ids depend on how many records the earlier files have, which is not known yet when a reader
 * searches it. So the consumer {@linkplain #number numbers} it before any result is given out.
 */
final class ChunkSource implements Source, Text {
    private static final LogTables FIELD =
            LogTables.of(Byte.SIZE, GaloisField.of(Byte.SIZE).alpha());
    private static final int BLOCK_BYTES = 192 << 10;

    private final Chunk chunk;
    private final Blocks blocks;
    private long firstId;

    ChunkSource(Chunk chunk, Blocks blocks) {
        this.chunk = chunk;
        this.blocks = blocks;
    }

    ChunkSource(Chunk chunk) throws IOException {
        this.chunk = chunk;
        // One block takes no knowledge of where the records lie, which a chunk of lines would have to work out.
        blocks = symbols() <= BLOCK_BYTES
                ? new Blocks(new long[] {0, symbols()}, new int[] {0, chunk.size()})
                : Blocks.cut(this, chunk.size(), BLOCK_BYTES);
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
    public String label() {
        return chunk.origin().file();
    }

    @Override
    public LogTables field() {
        return FIELD;
    }

    @Override
    public RecordKind kind() {
        return chunk.origin().kind();
    }

    @Override
    public Form form() {
        return Form.PLAIN;
    }

    @Override
    public int records() {
        return chunk.size();
    }

    @Override
    public long symbols() {
        return chunk.data().byteSize();
    }

    @Override
    public long id(int ordinal) {
        return firstId + ordinal;
    }

    @Override
    public int ordinalFrom(long id) {
        return Math.clamp(id - firstId, 0, records());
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
    public Blocks blocks() {
        return blocks;
    }

    @Override
    public Window window(int firstBlock, int endBlock) {
        return blocks.window(this, firstBlock, endBlock);
    }

    @Override
    public int recordAt(long position) {
        int low = 0;
        for (int high = records(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (chunk.end(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public long start(int ordinal) {
        return chunk.start(ordinal);
    }

    @Override
    public long end(int ordinal) {
        return chunk.end(ordinal);
    }

    @Override
    public int symbol(long position) {
        return Memory.symbol(chunk.data(), 0, position);
    }

    @Override
    public MemorySegment plain(long from, long to) {
        return chunk.data().asSlice(from, to - from);
    }
}
