package dev.algsig.signature;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A compound signature: the length of some data, and the signature of each of its pages. Immutable and thread-safe. */
public final class SignatureMap {
    static final int MAX_BYTES = 1 << 30;

    private final Scheme scheme;
    private final int pageBytes;
    private final long length;
    private final byte[] signatures;

    SignatureMap(Scheme scheme, int pageBytes, long length, byte[] signatures) {
        this.scheme = scheme;
        this.pageBytes = pageBytes;
        this.length = length;
        this.signatures = signatures;
    }

    /**
     * Reads what {@link #toBytes} or a {@link FileSync} wrote.
     *
     * @throws IllegalArgumentException if the bytes are no map, are damaged, or are of a newer format
     */
    public static SignatureMap fromBytes(byte[] bytes) {
        return MapFile.parse(bytes).map();
    }

    static int checkSize(long signatureBytes) {
        if (signatureBytes > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "too many pages; a signature map holds at most 1 GiB of signatures, so use larger pages");
        }
        return (int) signatureBytes;
    }

    Scheme scheme() {
        return scheme;
    }

    byte[] signatures() {
        return signatures;
    }

    /** Returns the number of bytes signed. */
    public long dataBytes() {
        return length;
    }

    /** Returns the size of every page but the last, which may be shorter. */
    public int pageBytes() {
        return pageBytes;
    }

    /** Returns the number of pages. Empty data has none. */
    public int pages() {
        return signatures.length / scheme.signatureBytes();
    }

    /** Returns the signature of a page, counted from 0. */
    public PageSignature page(int page) {
        int size = scheme.signatureBytes();
        int from = Objects.checkIndex(page, pages()) * size;
        return new PageSignature(
                scheme,
                Math.min(pageBytes, length - (long) page * pageBytes),
                Arrays.copyOfRange(signatures, from, from + size));
    }

    /** Tells whether the map has a signer's field, base, number of symbols and size of page. */
    public boolean hasSettingsOf(PageSigner signer) {
        return scheme.equals(signer.scheme()) && pageBytes == signer.pageBytes();
    }

    /** Returns, in order, the pages that differ in signature or length, or that only one of the maps has. */
    public int[] diff(SignatureMap other) {
        scheme.checkSame(pageBytes, other.scheme, other.pageBytes);
        int shared = Math.min(pages(), other.pages());
        return IntStream.range(0, Math.max(pages(), other.pages()))
                .filter(page -> page >= shared || !page(page).equals(other.page(page)))
                .toArray();
    }

    /** Returns the map with its settings, in a versioned format with a checksum. */
    public byte[] toBytes() {
        return new MapFile(this, FileStamp.NONE).toBytes();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SignatureMap that
                && length == that.length
                && pageBytes == that.pageBytes
                && scheme.equals(that.scheme)
                && Arrays.equals(signatures, that.signatures);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(signatures) + Long.hashCode(length);
    }

    @Override
    public String toString() {
        return length + " bytes in pages of " + pageBytes + ", each with " + scheme;
    }
}
