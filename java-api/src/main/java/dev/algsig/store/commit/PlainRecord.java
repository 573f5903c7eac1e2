package dev.algsig.store.commit;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.RecordKind;
import dev.algsig.segment.write.MemorySource;
import dev.algsig.signature.PageSigner;
import dev.algsig.signature.SignatureMap;
import dev.algsig.source.SourceRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** A record's plain bytes, wherever they lie, to be signed and compared a chunk at a time. */
public record PlainRecord(RecordKind kind, long bytes, Reader reader) {
    /** Fills a segment with the bytes from an offset on. Both are whole symbols. */
    public interface Reader {
        void read(long offset, MemorySegment plain) throws IOException;
    }

    private static final int CHUNK_BYTES = 64 << 10;

    static PlainRecord of(SourceRecord record, Dispatcher dispatcher) {
        int shift = record.source().field().shift();
        return new PlainRecord(
                record.source().holdsSequences() ? RecordKind.SEQUENCE : RecordKind.TEXT,
                record.length() << shift,
                (offset, plain) -> record.read(offset >> shift, plain, dispatcher));
    }

    static PlainRecord of(RecordKind kind, MemorySource content, LogTables field, Dispatcher dispatcher) {
        MemorySegment symbols = content.symbols();
        if (content.encoded()) {
            CasText cas = new CasText(field, symbols);
            return new PlainRecord(
                    kind,
                    symbols.byteSize(),
                    (offset, plain) -> cas.decode(
                            dispatcher.kernels(Operation.DECODE, plain.byteSize()), offset >> field.shift(), plain));
        }
        return new PlainRecord(
                kind, symbols.byteSize(), (offset, plain) -> plain.copyFrom(symbols.asSlice(offset, plain.byteSize())));
    }

    /** Refuses a signature that no record could have, on which a caller would retry for ever. */
    public static void checkSettings(SignatureMap signature) {
        if (!signature.hasSettingsOf(signer(Backend.SCALAR))) {
            throw new IllegalArgumentException(
                    "a record's signature has the default settings of a PageSigner, but this one is of " + signature);
        }
    }

    public SignatureMap signature(Dispatcher dispatcher) throws IOException {
        Backend backend =
                Backend.named(dispatcher.kernels(Operation.SIGN_PAGES, bytes).name());
        return signer(backend).map(new Bytes(this));
    }

    private static PageSigner signer(Backend backend) {
        return PageSigner.builder()
                .execution(Execution.builder().backend(backend).threads(1).build())
                .build();
    }

    /** Tells whether another record has exactly these bytes. */
    boolean hasBytesOf(PlainRecord other) throws IOException {
        boolean equal = other.bytes == bytes;
        for (long at = 0; equal && at < bytes; at += CHUNK_BYTES) {
            equal = Arrays.equals(chunk(at), other.chunk(at));
        }
        return equal;
    }

    private byte[] chunk(long from) throws IOException {
        byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, bytes - from)];
        if (chunk.length > 0) {
            reader.read(from, MemorySegment.ofArray(chunk));
        }
        return chunk;
    }

    /** A record's bytes as a stream. */
    private static final class Bytes extends InputStream {
        private final PlainRecord record;
        private InputStream chunk = nullInputStream();
        private long next;

        Bytes(PlainRecord record) {
            this.record = record;
        }

        @Override
        public int read() throws IOException {
            return current().read();
        }

        @Override
        public int read(byte[] into, int offset, int count) throws IOException {
            return current().read(into, offset, count);
        }

        private InputStream current() throws IOException {
            if (chunk.available() == 0 && next < record.bytes()) {
                chunk = new ByteArrayInputStream(record.chunk(next));
                next += CHUNK_BYTES;
            }
            return chunk;
        }
    }
}
