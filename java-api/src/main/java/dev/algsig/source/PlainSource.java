package dev.algsig.source;

import dev.algsig.engine.Text;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import java.io.IOException;
import java.io.Reader;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Plain records in one piece of memory, as a source. Their ids are consecutive. A subclass knows where each lies, and its name. */
public abstract class PlainSource implements Source, Text, Encoding {
    public static final int BLOCK_BYTES = 192 << 10;

    private static final BitSet NONE_DELETED = new BitSet(0);

    private final MemorySegment data;
    private final int records;
    private final LogTables field;
    private final boolean sequences;
    private final int shift;
    private volatile @Nullable Blocks blocks;

    protected PlainSource(MemorySegment data, int records, LogTables field, boolean sequences) {
        this.data = data;
        this.records = records;
        this.field = field;
        this.sequences = sequences;
        shift = field.shift();
    }

    /** Returns the id of the first record. */
    protected long firstId() {
        return 0;
    }

    @Override
    public LogTables field() {
        return field;
    }

    @Override
    public boolean holdsSequences() {
        return sequences;
    }

    @Override
    public Encoding encoding() {
        return this;
    }

    @Override
    public BitSet deleted() {
        return NONE_DELETED;
    }

    @Override
    public int records() {
        return records;
    }

    @Override
    public long symbols() {
        return data.byteSize() >> shift;
    }

    @Override
    public long id(int ordinal) {
        return firstId() + ordinal;
    }

    @Override
    public int ordinalFrom(long id) {
        return Math.clamp(id - firstId(), 0, records());
    }

    @Override
    public Text textOf(int ordinal) {
        return this;
    }

    @Override
    public Blocks blocks() throws IOException {
        Blocks known = blocks;
        if (known == null) {
            known = Blocks.cut(this, records, BLOCK_BYTES >> shift);
            blocks = known;
        }
        return known;
    }

    @Override
    public Reader reader(Question question) {
        return reader();
    }

    public Reader reader() {
        return (firstBlock, endBlock, _) -> blocks().window(this, firstBlock, endBlock);
    }

    @Override
    public int recordAt(long position) throws IOException {
        return firstEndingAfter(position, 0, records());
    }

    @Override
    public int recordAt(long position, int near) throws IOException {
        long step = 1;
        int low = near;
        for (; low + step < records() && end((int) (low + step - 1)) <= position; step *= 2) {
            low += (int) step;
        }
        return firstEndingAfter(position, low, (int) Math.min(records(), low + step));
    }

    private int firstEndingAfter(long position, int low, int high) throws IOException {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (end(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public int symbol(long position) {
        return Memory.symbol(data, shift, position);
    }

    @Override
    public MemorySegment plain(long from, long to) {
        return data.asSlice(from << shift, (to - from) << shift);
    }
}
