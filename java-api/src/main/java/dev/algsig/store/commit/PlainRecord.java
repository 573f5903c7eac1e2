package dev.algsig.store.commit;

import dev.algsig.backend.Backend;
import dev.algsig.backend.Execution;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.RecordKind;
import dev.algsig.search.SourceRecord;
import dev.algsig.segment.write.MemorySource;
import dev.algsig.segment.write.RecordSource;
import dev.algsig.segment.write.StreamSource;
import dev.algsig.signature.PageSigner;
import dev.algsig.signature.SignatureMap;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
                record.source().kind(),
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
        return signer(backend).map(new Prefix(this, bytes));
    }

    private static PageSigner signer(Backend backend) {
        return PageSigner.builder()
                .execution(Execution.builder().backend(backend).threads(1).build())
                .build();
    }

    /**
     * Returns null if a source has exactly these bytes, and otherwise a source with all of its content. What a
     * comparison has taken from a stream is this record's own start, so nothing need be kept.
     */
    @Nullable
    RecordSource unlessEqual(RecordSource source, LogTables field, Dispatcher dispatcher) throws IOException {
        if (source instanceof MemorySource symbols) {
            PlainRecord other = of(kind, symbols, field, dispatcher);
            return other.bytes == bytes && unlessEqual(new Prefix(other, bytes)) == null ? null : source;
        }
        InputStream restored = unlessEqual(((StreamSource) source).symbols());
        return restored == null ? null : new StreamSource(restored);
    }

    private @Nullable InputStream unlessEqual(InputStream other) throws IOException {
        for (long at = 0; ; at += CHUNK_BYTES) {
            byte[] given = other.readNBytes(CHUNK_BYTES);
            if (!Arrays.equals(given, chunk(at, bytes))) {
                // A sequence closes its parts, and the caller's stream must stay open.
                InputStream rest = new FilterInputStream(other) {
                    @Override
                    public void close() {}
                };
                return new SequenceInputStream(
                        Collections.enumeration(List.of(new Prefix(this, at), new ByteArrayInputStream(given), rest)));
            }
            if (given.length < CHUNK_BYTES) {
                return null;
            }
        }
    }

    private byte[] chunk(long from, long end) throws IOException {
        byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, end - from)];
        if (chunk.length > 0) {
            reader.read(from, MemorySegment.ofArray(chunk));
        }
        return chunk;
    }

    /** A record's bytes up to {@code end}. */
    private static final class Prefix extends InputStream {
        private final PlainRecord record;
        private final long end;
        private InputStream chunk = nullInputStream();
        private long next;

        Prefix(PlainRecord record, long end) {
            this.record = record;
            this.end = end;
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
            if (chunk.available() == 0 && next < end) {
                chunk = new ByteArrayInputStream(record.chunk(next, end));
                next += CHUNK_BYTES;
            }
            return chunk;
        }
    }
}
