package dev.algsig.signature;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Backend;
import dev.algsig.cas.Batch;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Computes the m-symbol signature of every n-gram of a record. Immutable and thread-safe.
 *
 * <p>Coordinate j, from 1 to m, of the n-gram after offset p is {@code Σ r[p+k]·α^(j·k)} for k from 1 to n. Two n-grams
 * that differ in at most m symbols have different signatures. The output is m columns, one after another, each with a
 * symbol for every n-gram.
 */
public final class GramSigner {
    private final GaloisField field;
    private final LogTables tables;
    private final int gram;
    private final int coordinates;
    private final Dispatcher dispatcher;

    private GramSigner(Builder builder, Backend backend) {
        field = builder.field;
        tables = LogTables.of(field.bits(), field.alpha());
        gram = builder.gram;
        coordinates = builder.coordinates;
        dispatcher = Dispatcher.of(backend.require().toString());
    }

    /** Starts a signer of n-grams of 1 to 32 symbols, whose signatures have 1 to 8 symbols. */
    public static Builder builder(int gram, int coordinates) {
        return new Builder(gram, coordinates);
    }

    /** Returns the size of the output for an input of so many bytes. */
    public long outputBytes(long inputBytes) {
        return (Math.max(0, tables.symbolsIn(inputBytes) - gram + 1) * coordinates) << tables.shift();
    }

    /** Returns the signatures of a record's n-grams. */
    public byte[] sign(byte[] plain) {
        byte[] signatures = new byte[Math.toIntExact(outputBytes(plain.length))];
        sign(MemorySegment.ofArray(plain), MemorySegment.ofArray(signatures));
        return signatures;
    }

    /**
     * Writes the signatures of a record's n-grams to a segment of {@link #outputBytes}. To sign a stream, pass pieces
     * that overlap by n - 1 symbols: a signature does not depend on where its n-gram lies.
     */
    public void sign(MemorySegment plain, MemorySegment signatures) {
        Memory.checkOutput(plain, signatures, outputBytes(plain.byteSize()));
        if (signatures.byteSize() > 0) {
            dispatcher
                    .kernels(Operation.SIGN_GRAMS, plain.byteSize())
                    .signGrams(tables, plain, gram, coordinates, signatures);
        }
    }

    /**
     * Signs a whole batch in one pass, as {@code sign(batch.data(), signatures)}. In each column a record's n-grams then
     * start at its own offset; the n - 1 entries before that belong to n-grams that span two records.
     */
    public void sign(Batch batch, MemorySegment signatures) {
        batch.symbols(field);
        sign(batch.data(), signatures);
    }

    /** Builds a {@link GramSigner}. Not thread-safe. */
    public static final class Builder {
        private final int gram;
        private final int coordinates;
        private GaloisField field = GaloisField.of(8);
        private @Nullable Backend backend;

        private Builder(int gram, int coordinates) {
            if (gram < 1 || gram > Kernels.MAX_SIGNED_GRAM) {
                throw new IllegalArgumentException(
                        "a signed n-gram has 1 to " + Kernels.MAX_SIGNED_GRAM + " symbols, not " + gram);
            }
            if (coordinates < 1 || coordinates > Kernels.MAX_COORDINATES) {
                throw new IllegalArgumentException(
                        "an n-gram's signature has 1 to " + Kernels.MAX_COORDINATES + " symbols, not " + coordinates);
            }
            this.gram = gram;
            this.coordinates = coordinates;
        }

        /** Sets the field. The default is GF(2^8) with α = 2. */
        public Builder field(GaloisField field) {
            this.field = requireNonNull(field);
            return this;
        }

        /** Sets the backend. The default is the {@linkplain Backend#configured configured} one. */
        public Builder backend(Backend backend) {
            this.backend = requireNonNull(backend);
            return this;
        }

        /** Returns the signer, or throws {@link dev.algsig.backend.BackendUnavailableException}. */
        public GramSigner build() {
            return new GramSigner(this, backend != null ? backend : Backend.configured());
        }
    }
}
