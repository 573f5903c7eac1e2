package dev.algsig.store;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.match.RecordKind;
import dev.algsig.match.engine.Unicode;
import dev.algsig.signature.SignatureMap;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.Consumer;

/** A record of a snapshot. Its content is read on demand, which needs the snapshot to be open still. Thread-safe. */
public final class StoredRecord {
    private final Snapshot snapshot;
    private final Segment segment;
    private final long id;
    private final String name;
    private final long start;
    private final long length;

    StoredRecord(Snapshot snapshot, Segment segment, int ordinal) throws IOException {
        this.snapshot = snapshot;
        this.segment = segment;
        RecordTable records = segment.records();
        id = records.id(ordinal);
        name = records.name(ordinal);
        start = records.start(ordinal);
        length = records.end(ordinal) - start;
    }

    /** Returns the id, which the record keeps for life. */
    public long id() {
        return id;
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the kind. */
    public RecordKind kind() {
        return segment.layout().kind();
    }

    /** Returns the number of symbols. */
    public long length() {
        return length;
    }

    /** Returns the content as text: UTF-8 or, in a 16-bit store, UTF-16. What is not valid there becomes U+FFFD. */
    public String text() throws IOException {
        return new String(bytes(), Unicode.charset(field().bits()));
    }

    /** Returns the plain symbols. A record too long for an array needs {@link #read}. */
    public byte[] bytes() throws IOException {
        long size = length << field().shift();
        if (size > Integer.MAX_VALUE - 8) {
            throw new IllegalStateException(
                    "record " + id + " has " + size + " bytes, too many for an array; read it in pieces");
        }
        byte[] bytes = new byte[(int) size];
        read(0, MemorySegment.ofArray(bytes));
        return bytes;
    }

    /**
     * Returns the compound signature of the plain bytes, for {@link StoreWriter#replaceIf}. It is what a {@link
     * dev.algsig.signature.PageSigner} with the default settings gives, whatever the store's field.
     */
    public SignatureMap signature() throws IOException {
        int shift = field().shift();
        return new PlainRecord(kind(), length << shift, (offset, plain) -> read(offset >> shift, plain))
                .signature(snapshot.dispatcher());
    }

    /** Fills a segment with the plain symbols from an offset on. */
    public void read(long offset, MemorySegment plain) throws IOException {
        Kernels kernels = snapshot.dispatcher().kernels(Operation.DECODE, plain.byteSize());
        read(offset, plain, cas -> cas.decode(kernels, start + offset, plain));
    }

    /** Fills a segment with the full CAS that the symbols from an offset on have by themselves. It decodes nothing. */
    public void readEncoded(long offset, MemorySegment cas) throws IOException {
        read(offset, cas, text -> text.rebase(start + offset, cas, 0, 0));
    }

    private void read(long offset, MemorySegment output, Consumer<CasText> reader) throws IOException {
        long symbols = field().symbolsIn(output.byteSize());
        Objects.checkFromIndexSize(offset, symbols, length);
        snapshot.enter();
        try {
            Memory.checkOutput(segment.text().cas().symbols(), output, output.byteSize());
            segment.text().verify(start + offset, start + offset + symbols);
            reader.accept(segment.text().cas());
        } catch (InternalError e) {
            throw snapshot.unreadable(e);
        } finally {
            snapshot.leave();
        }
    }

    private LogTables field() {
        return segment.layout().field();
    }
}
