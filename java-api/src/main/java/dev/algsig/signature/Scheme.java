package dev.algsig.signature;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Locale;

/** What two page signatures must share to be compared or combined. */
record Scheme(LogTables field, SignatureBase base, int symbols) {
    Scheme {
        if (symbols < 1 || symbols > Kernels.MAX_COORDINATES) {
            throw new IllegalArgumentException(
                    "a page's signature has 1 to " + Kernels.MAX_COORDINATES + " symbols, not " + symbols);
        }
    }

    int exponent(int coordinate) {
        return base == SignatureBase.POWERS ? coordinate + 1 : 1 << coordinate;
    }

    int[] exponents() {
        int[] exponents = new int[symbols];
        Arrays.setAll(exponents, this::exponent);
        return exponents;
    }

    int signatureBytes() {
        return symbols << field.shift();
    }

    int longestPage() {
        return (field.order() - 1) << field.shift();
    }

    void checkLength(long bytes) {
        if (bytes > longestPage()) {
            throw new IllegalArgumentException(
                    "a page of " + bytes + " bytes is too long for its changes to be sure to show; with " + field.bits()
                            + "-bit symbols the limit is " + longestPage() + " bytes");
        }
    }

    void checkPageSize(int bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("a page must have at least one symbol, not " + bytes + " bytes");
        }
        checkLength(bytes);
        field.symbolsIn(bytes);
    }

    void checkSame(Scheme other) {
        if (!equals(other)) {
            throw new IllegalArgumentException("the signatures have different settings: " + this + ", and " + other);
        }
    }

    void checkSame(int pageBytes, Scheme other, int otherPageBytes) {
        checkSame(other);
        if (pageBytes != otherPageBytes) {
            throw new IllegalArgumentException(
                    "the pages have different sizes: " + pageBytes + " and " + otherPageBytes + " bytes");
        }
    }

    /** Signs pages, and takes a last odd byte for the low half of a 16-bit symbol. */
    void sign(Kernels kernels, MemorySegment data, int pageBytes, MemorySegment signatures) {
        long bytes = data.byteSize();
        boolean odd = (bytes & field.shift()) != 0;
        long direct = odd ? bytes / pageBytes * pageBytes : bytes;
        long signed = Math.ceilDiv(direct, pageBytes) * signatureBytes();
        if (direct > 0) {
            kernels.signPages(field, data.asSlice(0, direct), pageBytes, exponents(), signatures.asSlice(0, signed));
        }
        if (odd) {
            MemorySegment padded =
                    MemorySegment.ofArray(new byte[(int) (bytes - direct) + 1]).copyFrom(data.asSlice(direct));
            kernels.signPages(field, padded, pageBytes, exponents(), signatures.asSlice(signed));
        }
    }

    /** Signs one page, which may be empty. */
    PageSignature sign(Kernels kernels, MemorySegment page) {
        checkLength(page.byteSize());
        byte[] coordinates = new byte[signatureBytes()];
        sign(kernels, page, longestPage(), MemorySegment.ofArray(coordinates));
        return new PageSignature(this, page.byteSize(), coordinates);
    }

    @Override
    public String toString() {
        return symbols + " symbols of " + field + ", " + base.name().toLowerCase(Locale.ROOT);
    }
}
