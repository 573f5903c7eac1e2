package dev.algsig.store;

import static java.util.Objects.requireNonNull;

import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Operation;
import dev.algsig.match.RecordKind;
import dev.algsig.signature.SignatureMap;
import dev.algsig.source.SourceRecord;
import dev.algsig.store.commit.PlainRecord;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.Optional;

/** A record of a snapshot. Its content is read on demand, which needs the snapshot to be open still. Thread-safe. */
public final class StoredRecord {
    private final Snapshot snapshot;
    private final SourceRecord record;
    private final String name;

    StoredRecord(Snapshot snapshot, SourceRecord record) throws IOException {
        this.snapshot = snapshot;
        this.record = record;
        name = record.name();
    }

    /** Returns the id, which the record keeps for life. */
    public long id() {
        return record.id();
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the time, if the record has one. */
    public Optional<Instant> time() throws IOException {
        return snapshot.whileOpen(record::time);
    }

    /** Returns the bytes that are kept with the record and never searched. The array is empty if there are none. */
    public byte[] attachment() throws IOException {
        return snapshot.whileOpen(record::attachment);
    }

    /** Returns the kind. */
    public RecordKind kind() {
        return record.source().holdsSequences() ? RecordKind.SEQUENCE : RecordKind.TEXT;
    }

    /** Returns the number of symbols. */
    public long length() {
        return record.length();
    }

    /** Returns the content as text: UTF-8 or, in a 16-bit store, UTF-16. What is not valid there becomes U+FFFD. */
    public String text() throws IOException {
        return new String(bytes(), Unicode.charset(record.source().field().bits()));
    }

    /** Returns the plain symbols. A record too long for an array needs {@link #read}. */
    public byte[] bytes() throws IOException {
        byte[] bytes = record.newArray();
        read(0, MemorySegment.ofArray(bytes));
        return bytes;
    }

    /**
     * Returns the compound signature of the plain bytes, for {@link StoreWriter#replaceIf}. It is what a {@link
     * dev.algsig.signature.PageSigner} with the default settings gives, whatever the store's field.
     */
    public SignatureMap signature() throws IOException {
        int shift = record.source().field().shift();
        return new PlainRecord(kind(), length() << shift, (offset, plain) -> read(offset >> shift, plain))
                .signature(snapshot.dispatcher());
    }

    /** Fills a segment with the plain symbols from an offset on. */
    public void read(long offset, MemorySegment plain) throws IOException {
        snapshot.whileOpen(() -> {
            record.read(offset, plain, snapshot.dispatcher());
            return plain;
        });
    }

    /**
     * Fills a segment with the full CAS that the symbols from an offset on have by themselves. Where the store holds a CAS, it
     * decodes nothing.
     */
    public void readEncoded(long offset, MemorySegment cas) throws IOException {
        long from = record.start() + offset;
        long to = record.checkOutput(offset, cas);
        snapshot.whileOpen(() -> {
            CasText stored = record.text().cas(from, to);
            if (stored != null) {
                stored.rebase(from, cas, 0, 0);
            } else {
                snapshot.dispatcher()
                        .kernels(Operation.ENCODE, cas.byteSize())
                        .encode(
                                record.source().field(),
                                requireNonNull(record.text().plain(from, to)),
                                cas,
                                0,
                                0);
            }
            return cas;
        });
    }

    @Override
    public String toString() {
        return "record " + id() + " (" + name + ") of " + length() + " symbols";
    }
}
