package dev.algsig.search;

import dev.algsig.cas.Batch;
import dev.algsig.field.table.LogTables;
import dev.algsig.match.RecordKind;

/** The records of a batch, as a source. Their ids count from 0, and they have no names. */
public final class BatchSource extends PlainSource {
    private final Batch batch;
    private final int shift;

    /** Takes records of whole symbols. */
    public BatchSource(Batch batch, LogTables field, RecordKind kind) {
        super(batch.data(), batch.size(), field, kind);
        this.batch = batch;
        shift = field.shift();
    }

    @Override
    public String label() {
        return "plain text";
    }

    @Override
    public String name(int ordinal) {
        return "";
    }

    @Override
    public long start(int ordinal) {
        return batch.offset(ordinal) >> shift;
    }

    @Override
    public long end(int ordinal) {
        return batch.offset(ordinal + 1) >> shift;
    }
}
