package dev.algsig.signature;

import static java.util.Objects.requireNonNull;

import dev.algsig.backend.Execution;
import dev.algsig.field.GaloisField;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.parallel.OrderedTasks;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Computes the m-symbol signatures of pages. Immutable and thread-safe.
 *
 * <p>The coordinate with exponent j is {@code Σ p[i]·α^(j·i)}, for i from 0. A page has at most 2^bits - 2 symbols, and
 * longer data gets a {@link SignatureMap}. With 16-bit symbols, an odd last byte is signed as if a zero followed it.
 */
public final class PageSigner {
    private static final int DEFAULT_PAGE_BYTES = 16 << 10;

    /** The least that is worth a thread, and the most that stays in its cache. */
    private static final int SHARE_BYTES = 256 << 10;

    private static final int MAX_SHARES_IN_CHUNK = 16;

    /** Never started. What it can reach, any thread can. */
    private static final Thread STRANGER = new Thread(null, null, "algsig-stranger", 0, false);

    private final Scheme scheme;
    private final int pageBytes;
    private final Dispatcher dispatcher;
    private final int threads;

    private PageSigner(Builder builder, Execution execution) {
        LogTables field = LogTables.of(builder.field.bits(), builder.field.alpha());
        scheme = new Scheme(field, builder.base, Objects.requireNonNullElse(builder.symbols, Long.SIZE / field.bits()));
        pageBytes = Objects.requireNonNullElse(builder.pageBytes, Math.min(DEFAULT_PAGE_BYTES, scheme.longestPage()));
        scheme.checkPageSize(pageBytes);
        dispatcher = Dispatcher.of(execution.backend().toString());
        threads = execution.threads();
    }

    /** Returns the signer of 64-bit signatures, four symbols of GF(2^16), for pages of 16 KiB. */
    public static PageSigner defaults() {
        return builder().build();
    }

    /** Starts from the {@link #defaults}. */
    public static Builder builder() {
        return new Builder();
    }

    Scheme scheme() {
        return scheme;
    }

    /** Returns how much of a stream to sign at once: whole pages, with a share for each thread. */
    int chunkBytes() {
        return Math.min(threads, MAX_SHARES_IN_CHUNK) * pagesInShare() * pageBytes;
    }

    private int pagesInShare() {
        return SHARE_BYTES / pageBytes;
    }

    /** Returns the size of the pages into which data is cut. */
    public int pageBytes() {
        return pageBytes;
    }

    /** Returns the size of the output of {@link #signPages} for an input of so many bytes. */
    public long outputBytes(long inputBytes) {
        return Math.ceilDiv(inputBytes, pageBytes) * scheme.signatureBytes();
    }

    /** As {@link #sign(MemorySegment)}. */
    public PageSignature sign(byte[] page) {
        return sign(MemorySegment.ofArray(page));
    }

    /** Signs one page of any size up to the field's limit, and refuses a longer one. */
    public PageSignature sign(MemorySegment page) {
        return scheme.sign(kernels(page), page);
    }

    /**
     * Writes the symbols of each page's signature, page by page, to a segment of {@link #outputBytes}. Large data is
     * shared among the execution's threads, unless either segment is confined to the caller's.
     */
    public void signPages(MemorySegment data, MemorySegment signatures) {
        Memory.checkOutput(data, signatures, outputBytes(data.byteSize()));
        long pages = Math.ceilDiv(data.byteSize(), pageBytes);
        int shares = (int) Math.min(threads, pages / pagesInShare());
        if (shares < 2 || !data.isAccessibleBy(STRANGER) || !signatures.isAccessibleBy(STRANGER)) {
            scheme.sign(kernels(data), data, pageBytes, signatures);
            return;
        }
        try (OrderedTasks<Boolean> tasks = new OrderedTasks<>(shares, threads, share -> {
            signShare(data, signatures, pages * share / shares, pages * (share + 1) / shares);
            return true;
        })) {
            while (tasks.hasNext()) {
                tasks.next();
            }
        } catch (IOException e) {
            throw new AssertionError("signing neither reads nor writes a file", e);
        }
    }

    private void signShare(MemorySegment data, MemorySegment signatures, long firstPage, long endPage) {
        long from = firstPage * pageBytes;
        MemorySegment share = data.asSlice(from, Math.min(endPage * pageBytes, data.byteSize()) - from);
        scheme.sign(
                kernels(share), share, pageBytes, signatures.asSlice(outputBytes(from), outputBytes(share.byteSize())));
    }

    /** As {@link #map(MemorySegment)}. */
    public SignatureMap map(byte[] data) {
        return map(MemorySegment.ofArray(data));
    }

    /** Returns the compound signature of data of any length. */
    public SignatureMap map(MemorySegment data) {
        byte[] signatures = new byte[SignatureMap.checkSize(outputBytes(data.byteSize()))];
        signPages(data, MemorySegment.ofArray(signatures));
        return new SignatureMap(scheme, pageBytes, data.byteSize(), signatures);
    }

    /** Returns the compound signature of a stream, which it reads to its end and does not close. */
    public SignatureMap map(InputStream data) throws IOException {
        GrowingMap map = new GrowingMap(this);
        byte[] chunk;
        do {
            chunk = data.readNBytes(chunkBytes());
            map.append(MemorySegment.ofArray(chunk));
        } while (chunk.length == chunkBytes());
        return map.finish();
    }

    private Kernels kernels(MemorySegment data) {
        return dispatcher.kernels(Operation.SIGN_PAGES, data.byteSize());
    }

    /** Builds a {@link PageSigner}. Not thread-safe. */
    public static final class Builder {
        private GaloisField field = GaloisField.of(16);
        private SignatureBase base = SignatureBase.POWERS;
        private @Nullable Integer symbols;
        private @Nullable Integer pageBytes;
        private @Nullable Execution execution;

        private Builder() {}

        /** Sets the field. The default is GF(2^16) with α = 2. */
        public Builder field(GaloisField field) {
            this.field = requireNonNull(field);
            return this;
        }

        /** Sets the base. The default is {@link SignatureBase#POWERS}. */
        public Builder base(SignatureBase base) {
            this.base = requireNonNull(base);
            return this;
        }

        /** Sets m, from 1 to 8. The default makes 64 bits; fewer symbols are faster and miss more changes. */
        public Builder symbols(int symbols) {
            this.symbols = symbols;
            return this;
        }

        /** Sets the size of a page: up to 131,068 bytes (default 16,384), or with 8-bit symbols 254 (the default). */
        public Builder pageBytes(int pageBytes) {
            this.pageBytes = pageBytes;
            return this;
        }

        /** Sets the backend and the threads. The default is {@link Execution#defaults}. */
        public Builder execution(Execution execution) {
            this.execution = requireNonNull(execution);
            return this;
        }

        /**
         * Returns the signer.
         *
         * @throws IllegalArgumentException if a size is out of range
         * @throws dev.algsig.backend.BackendUnavailableException if the default backend cannot run
         */
        public PageSigner build() {
            return new PageSigner(this, execution != null ? execution : Execution.defaults());
        }
    }
}
