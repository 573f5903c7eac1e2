package dev.algsig.segment.write;

import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.source.Attachments;
import java.lang.foreign.MemorySegment;

/** A record's symbols in the store's field, as a writer reads them. */
public sealed interface RecordSource permits MemorySource, StreamSource {
    /** Refuses symbols that would fail half-way through being written, and so cost the writer its other changes. */
    static MemorySource checked(LogTables field, MemorySegment symbols, boolean encoded) {
        checkAccess(symbols);
        checkLength(field.symbolsIn(symbols.byteSize()));
        return new MemorySource(symbols, encoded);
    }

    /** Does the same for a batch of records. */
    static void check(Batch records, GaloisField field) {
        checkAccess(records.data());
        boolean mayBeTooLong = records.symbols(field) > Integer.MAX_VALUE;
        for (int i = 0; mayBeTooLong && i < records.size(); i++) {
            checkLength((records.offset(i + 1) - records.offset(i)) * Byte.SIZE / field.bits());
        }
    }

    static void checkAttachments(Batch records, Batch attachments) {
        if (attachments.size() != records.size()) {
            throw new IllegalArgumentException(
                    "there are " + attachments.size() + " attachments for " + records.size() + " records");
        }
        checkAccess(attachments.data());
        for (int i = 0; i < attachments.size(); i++) {
            Attachments.checkLength(attachments.offset(i + 1) - attachments.offset(i));
        }
    }

    private static void checkAccess(MemorySegment symbols) {
        if (!symbols.scope().isAlive() || !symbols.isAccessibleBy(Thread.currentThread())) {
            throw new IllegalArgumentException("the record's memory is closed, or is confined to another thread");
        }
    }

    static void checkLength(long symbols) {
        if (symbols > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a record is too long; the limit is 2,147,483,647 symbols");
        }
    }
}
