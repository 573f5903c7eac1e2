package dev.algsig.cas;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Backend;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Encodes records as full or partial CAS, and back. Immutable and thread-safe.
 *
 * <p>For a record r[1..M], the full CAS is {@code c[i] = c[i-1] + r[i]·α^i}. The partial CAS of size n holds at i the
 * signature of the n symbols that end there, and begins as the full one does. An output must be exactly as large as its
 * input and must not overlap it. Off-heap segments are the fastest.
 */
public final class CasCodec {
    private final GaloisField field;
    private final int gram;
    private final Backend backend;
    private final LogTables tables;
    private final Dispatcher dispatcher;

    private CasCodec(GaloisField field, int gram, Backend backend) {
        this.field = field;
        this.gram = gram;
        this.backend = backend;
        tables = LogTables.of(field.bits(), field.alpha());
        dispatcher = Dispatcher.of(backend.require().toString());
    }

    /** Returns the codec of the full CAS in a field, on the {@linkplain Backend#configured configured} backend. */
    public static CasCodec full(GaloisField field) {
        return builder().field(field).build();
    }

    /** Starts from the full CAS in GF(2^8) with α = 2, on the {@linkplain Backend#configured configured} backend. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the field. */
    public GaloisField field() {
        return field;
    }

    /** Returns the size n of a partial CAS, or nothing for the full CAS. */
    public OptionalInt gram() {
        return gram == Kernels.FULL ? OptionalInt.empty() : OptionalInt.of(gram);
    }

    /** Returns the backend. */
    public Backend backend() {
        return backend;
    }

    /**
     * Returns zeroed memory for this codec's input or output, which lives as long as the arena. For a GPU it is pinned, so that
     * the device reads and writes it with no copy on the host. Pinning is slow: allocate once, and fill the memory batch after batch.
     */
    public MemorySegment allocate(long bytes, Arena arena) {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size must be at least 0, not " + bytes);
        }
        return dispatcher.kernels(Operation.ENCODE, bytes).allocate(bytes, requireNonNull(arena));
    }

    /** Returns one record, encoded. */
    public byte[] encode(byte[] plain) {
        byte[] cas = new byte[plain.length];
        encode(MemorySegment.ofArray(plain), MemorySegment.ofArray(cas));
        return cas;
    }

    /** Returns one record, decoded. */
    public byte[] decode(byte[] cas) {
        byte[] plain = new byte[cas.length];
        decode(MemorySegment.ofArray(cas), MemorySegment.ofArray(plain));
        return plain;
    }

    /** Encodes one record. */
    public void encode(MemorySegment plain, MemorySegment cas) {
        encoder().update(plain, cas);
    }

    /** Decodes one record. */
    public void decode(MemorySegment cas, MemorySegment plain) {
        decoder().update(cas, plain);
    }

    /** Encodes each record of a batch by itself, into a segment as large as {@link Batch#data}, and returns them. */
    public Batch encode(Batch plain, MemorySegment cas) {
        long bytes = plain.data().byteSize();
        Memory.checkOutput(plain.data(), cas, bytes);
        dispatcher.kernels(Operation.ENCODE, bytes).encodeBatch(tables, gram, plain.data(), cas, plain.offsets(field));
        return plain.over(cas);
    }

    /** Decodes each record of a batch, into a segment as large as {@link Batch#data}, and returns them. */
    public Batch decode(Batch cas, MemorySegment plain) {
        long bytes = cas.data().byteSize();
        Memory.checkOutput(cas.data(), plain, bytes);
        dispatcher.kernels(Operation.DECODE, bytes).decodeBatch(tables, gram, cas.data(), plain, cas.offsets(field));
        return cas.over(plain);
    }

    /** Returns a new encoder for one record of any length that comes in pieces. */
    public CasStream encoder() {
        return stream(Operation.ENCODE);
    }

    /** Returns a new decoder for one record of any length that comes in pieces. */
    public CasStream decoder() {
        return stream(Operation.DECODE);
    }

    /**
     * Returns a new stream that turns one record from this codec's form into another's: full to partial, say. The two
     * must have symbols of one size.
     */
    public CasStream converter(CasCodec target) {
        if (target.field.bits() != field.bits()) {
            throw new IllegalArgumentException(
                    "cannot convert " + field.bits() + "-bit symbols to " + target.field.bits() + "-bit ones");
        }
        return new ConvertingStream(tables, decoder(), target.encoder());
    }

    private CasStream stream(Operation direction) {
        return gram == Kernels.FULL
                ? new FullStream(tables, dispatcher, direction)
                : new PartialStream(tables, dispatcher, direction, gram);
    }

    /** Builds a {@link CasCodec}. Not thread-safe. */
    public static final class Builder {
        private GaloisField field = GaloisField.of(8);
        private int gram = Kernels.FULL;
        private @Nullable Backend backend;

        private Builder() {}

        /** Sets the field. */
        public Builder field(GaloisField field) {
            this.field = requireNonNull(field);
            return this;
        }

        /** Chooses the partial CAS of size n, from 1 to 4,096. It is slower to decode and to scan than the full one. */
        public Builder partial(int gram) {
            if (gram < 1 || gram > Kernels.MAX_PARTIAL_GRAM) {
                throw new IllegalArgumentException(
                        "the n-grams of a partial CAS have 1 to " + Kernels.MAX_PARTIAL_GRAM + " symbols, not " + gram);
            }
            this.gram = gram;
            return this;
        }

        /** Sets the backend. */
        public Builder backend(Backend backend) {
            this.backend = requireNonNull(backend);
            return this;
        }

        /** Returns the codec, or throws {@link dev.algsig.backend.BackendUnavailableException}. */
        public CasCodec build() {
            return new CasCodec(field, gram, backend != null ? backend : Backend.configured());
        }
    }
}
