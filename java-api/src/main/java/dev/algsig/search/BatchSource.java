package dev.algsig.search;

import dev.algsig.cas.Batch;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.match.RecordKind;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Plain records in memory, as a source. Their ids are consecutive. */
public final class BatchSource implements Source, Text {
    private static final int BLOCK_BYTES = 192 << 10;

    private final Batch batch;
    private final LogTables field;
    private final RecordKind kind;
    private final long firstId;
    private final IntFunction<String> names;
    private final Times times;
    private final int shift;
    private volatile @Nullable Blocks blocks;

    /** Takes records of whole symbols. {@code names} gives a record's name from its index in the batch. */
    public BatchSource(Batch batch, LogTables field, RecordKind kind, long firstId, IntFunction<String> names) {
        this(batch, field, kind, firstId, names, Times.ABSENT);
    }

    /** Does the same for records that have times. */
    public BatchSource(
            Batch batch, LogTables field, RecordKind kind, long firstId, IntFunction<String> names, Times times) {
        this.times = times;
        this.batch = batch;
        this.field = field;
        this.kind = kind;
        this.firstId = firstId;
        this.names = names;
        shift = field.shift();
    }

    @Override
    public String label() {
        return "plain text";
    }

    @Override
    public LogTables field() {
        return field;
    }

    @Override
    public RecordKind kind() {
        return kind;
    }

    @Override
    public Form form() {
        return Form.PLAIN;
    }

    @Override
    public int records() {
        return batch.size();
    }

    @Override
    public long symbols() {
        return batch.data().byteSize() >> shift;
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
        return names.apply(ordinal);
    }

    @Override
    public Times times() {
        return times;
    }

    @Override
    public Blocks blocks() throws IOException {
        Blocks known = blocks;
        if (known == null) {
            known = Blocks.cut(this, records(), BLOCK_BYTES >> shift);
            blocks = known;
        }
        return known;
    }

    @Override
    public Window window(int firstBlock, int endBlock) throws IOException {
        return blocks().window(this, firstBlock, endBlock);
    }

    @Override
    public int recordAt(long position) {
        return firstEndingAfter(position, 0, records());
    }

    @Override
    public int recordAt(long position, int near) {
        long step = 1;
        int low = near;
        for (; low + step < records() && end((int) (low + step - 1)) <= position; step *= 2) {
            low += (int) step;
        }
        return firstEndingAfter(position, low, (int) Math.min(records(), low + step));
    }

    private int firstEndingAfter(long position, int low, int high) {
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
    public long start(int ordinal) {
        return batch.offset(ordinal) >> shift;
    }

    @Override
    public long end(int ordinal) {
        return batch.offset(ordinal + 1) >> shift;
    }

    @Override
    public int symbol(long position) {
        return Memory.symbol(batch.data(), shift, position);
    }

    @Override
    public MemorySegment plain(long from, long to) {
        return batch.data().asSlice(from << shift, (to - from) << shift);
    }
}
