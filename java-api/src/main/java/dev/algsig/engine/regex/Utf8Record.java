package dev.algsig.engine.regex;

import static java.util.Objects.requireNonNull;

import dev.algsig.kernel.Memory;
import dev.algsig.text.Unicode;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A record as well-formed UTF-8 on the heap, which is what a {@link Regex} reads. It may be a copy of UTF-16, or of bytes that are not
 * all text. Each symbol that is no part of a character is then U+FFFD, so the rest of the record still matches.
 */
final class Utf8Record {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;
    private static final int REPLACEMENT = 0xFFFD;

    private final byte[] bytes;
    private final int from;
    private final int length;
    private final int shift;

    /** The offsets at which U+FFFD stands for a stray symbol, or null if the bytes are the record's own. */
    private final @Nullable BitSet strays;

    /** An offset in the bytes, and the position among the record's symbols that it has. */
    private int offset;

    private int position;

    private Utf8Record(byte[] bytes, int from, int length, int shift, @Nullable BitSet strays) {
        this.bytes = bytes;
        this.from = from;
        this.length = length;
        this.shift = shift;
        this.strays = strays;
    }

    /** Takes bytes that are well-formed where they lie. */
    static Utf8Record wrap(byte[] bytes, int from, int to) {
        return new Utf8Record(bytes, from, to - from, 0, null);
    }

    /** Takes any symbols. If it must copy them, it measures them first, and so needs no more of the heap than the copy's size. */
    static Utf8Record of(MemorySegment symbols, int shift) {
        int count = (int) (symbols.byteSize() >> shift);
        int from = (int) symbols.address();
        if (shift == 0
                && symbols.heapBase().orElse(null) instanceof byte[] array
                && isWellFormed(array, from, from + count)) {
            return wrap(array, from, from + count);
        }
        int length = transcode(symbols, shift, null);
        if (shift == 0 && length == count) {
            return wrap(symbols.toArray(ValueLayout.JAVA_BYTE), 0, count);
        }
        Utf8Record copy = new Utf8Record(new byte[length], 0, length, shift, new BitSet(0));
        transcode(symbols, shift, copy);
        return copy;
    }

    /** Returns the size of the symbols as UTF-8, and fills the copy if there is one. */
    private static int transcode(MemorySegment symbols, int shift, @Nullable Utf8Record copy) {
        LongToIntFunction symbolAt = index -> Memory.symbol(symbols, shift, index);
        int count = (int) (symbols.byteSize() >> shift);
        int size = 0;
        for (int at = 0; at < count; ) {
            if (shift == 0 && count - at >= Long.BYTES && (Memory.i64(symbols, at) & HIGH_BITS) == 0) {
                if (copy != null) {
                    MemorySegment.copy(symbols, ValueLayout.JAVA_BYTE, at, copy.bytes, size, Long.BYTES);
                }
                at += Long.BYTES;
                size += Long.BYTES;
            } else {
                int point = Unicode.codePoint(symbolAt, shift, at, count);
                if (copy != null) {
                    copy.put(size, point);
                }
                at += Unicode.width(point, shift);
                size += Unicode.width(point == Unicode.NOT_TEXT ? REPLACEMENT : point, 0);
            }
        }
        return size;
    }

    private void put(int at, int point) {
        int rest = point;
        if (point == Unicode.NOT_TEXT) {
            requireNonNull(strays).set(at);
            rest = REPLACEMENT;
        }
        int width = Unicode.width(rest, 0);
        for (int trail = width - 1; trail > 0; trail--, rest >>= 6) {
            bytes[at + trail] = (byte) (0x80 | (rest & 0x3F));
        }
        bytes[at] = (byte) (width == 1 ? rest : (0xFF00 >> width) | rest);
    }

    /** Returns the offset of the first byte in {@code [from, to)} that is not ASCII, or {@code to}. */
    static int asciiEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at + 2 * Long.BYTES <= to
                && (((long) LONGS.get(bytes, at) | (long) LONGS.get(bytes, at + Long.BYTES)) & HIGH_BITS) == 0) {
            at += 2 * Long.BYTES;
        }
        while (at < to && bytes[at] >= 0) {
            at++;
        }
        return at;
    }

    /** Tells whether bytes need no copy. */
    static boolean isWellFormed(byte[] bytes, int from, int to) {
        for (int at = asciiEnd(bytes, from, to), point; at < to; at += Unicode.width(point, 0)) {
            point = Unicode.codePoint(index -> bytes[(int) index] & 0xFF, 0, at, to);
            if (point < 0) {
                return false;
            }
        }
        return true;
    }

    /** Passes on the matches, as positions among the record's own symbols. Without spans, the whole record stands for them. */
    void find(Regex expression, boolean needsSpans, Regex.MatchSink sink) throws IOException {
        if (!needsSpans) {
            if (expression.isFound(bytes, from, length)) {
                sink.accept(0, positionOf(length));
            }
        } else if (strays == null) {
            expression.find(bytes, from, length, sink);
        } else {
            expression.find(bytes, from, length, (start, end) -> sink.accept(positionOf(start), positionOf(end)));
        }
    }

    /** It is quickest if the offsets come in order. */
    private int positionOf(int wanted) {
        if (strays == null) {
            return wanted;
        }
        if (wanted < offset) {
            position = 0;
            offset = 0;
        }
        while (offset < wanted) {
            int width = Math.max(1, Integer.numberOfLeadingZeros(~bytes[offset] << 24));
            position += shift == 1 ? (width == 4 ? 2 : 1) : width == 3 && strays.get(offset) ? 1 : width;
            offset += width;
        }
        return position;
    }
}
