package dev.algsig.source;

import dev.algsig.cas.Batch;
import dev.algsig.field.table.LogTables;

/** The records of a batch, as a source. Their ids count from 0, and they have no names. */
public final class BatchSource extends PlainSource {
    private final Batch batch;
    private final int shift;

    /** Takes records of whole symbols. */
    public BatchSource(Batch batch, LogTables field, boolean sequences) {
        super(batch.data(), batch.size(), field, sequences);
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
    public FileRun fileRun(int ordinal) {
        return new FileRun(0, records(), "");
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
