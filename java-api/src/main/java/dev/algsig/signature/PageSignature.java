package dev.algsig.signature;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.ScalarKernels;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The m-symbol signature of a page, with the page's length. Immutable and thread-safe.
 *
 * <p>Zeros at a page's end add nothing to the symbols, so two signatures are equal only if their lengths are too.
 */
public final class PageSignature {
    private final Scheme scheme;
    private final long length;
    private final byte[] coordinates;

    PageSignature(Scheme scheme, long length, byte[] coordinates) {
        this.scheme = scheme;
        this.length = length;
        this.coordinates = coordinates;
    }

    Scheme scheme() {
        return scheme;
    }

    /** Returns the number of bytes signed. */
    public long dataBytes() {
        return length;
    }

    /** Returns the m symbols in order, each little-endian. */
    public byte[] toBytes() {
        return coordinates.clone();
    }

    /**
     * Returns the signature after the bytes at an offset have changed, at a cost that depends on their number alone.
     * The caller vouches that {@code before} is what the page held there.
     */
    public PageSignature updated(long offset, byte[] before, byte[] after) {
        if (before.length != after.length) {
            throw new IllegalArgumentException(
                    "an update keeps the length, but " + after.length + " bytes would replace " + before.length);
        }
        Objects.checkFromIndexSize(offset, before.length, length);
        int shift = scheme.field().shift();
        int lead = (int) (offset & shift);
        byte[] delta = new byte[lead + before.length];
        for (int i = 0; i < before.length; i++) {
            delta[lead + i] = (byte) (before[i] ^ after[i]);
        }
        return plus(scheme.sign(ScalarKernels.INSTANCE, MemorySegment.ofArray(delta)), offset >> shift, length);
    }

    /**
     * Returns the signature of this page followed by another.
     *
     * @throws IllegalArgumentException if together they are too long for a page, or this one ends in half a symbol
     */
    public PageSignature concat(PageSignature next) {
        scheme.checkSame(next.scheme);
        scheme.checkLength(length + next.length);
        return join(next);
    }

    /** As {@link #concat}, at any length. */
    PageSignature join(PageSignature next) {
        return plus(next, scheme.field().symbolsIn(length), length + next.length);
    }

    /** Adds the signature of symbols that lie so many places into the page. */
    private PageSignature plus(PageSignature other, long places, long newLength) {
        LogTables field = scheme.field();
        int shift = field.shift();
        byte[] sum = coordinates.clone();
        MemorySegment own = MemorySegment.ofArray(sum);
        MemorySegment added = MemorySegment.ofArray(other.coordinates);
        for (int c = 0; c < scheme.symbols(); c++) {
            int moved = field.scale(Memory.symbol(added, shift, c), field.phase(places * scheme.exponent(c)));
            Memory.setSymbol(own, shift, c, Memory.symbol(own, shift, c) ^ moved);
        }
        return new PageSignature(scheme, newLength, sum);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PageSignature that
                && length == that.length
                && Arrays.equals(coordinates, that.coordinates)
                && scheme.equals(that.scheme);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(coordinates) + Long.hashCode(length);
    }

    /** Returns {@link #toBytes} in hex. */
    @Override
    public String toString() {
        return HexFormat.of().formatHex(coordinates);
    }
}
