package dev.algsig.kernel;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * What {@link Kernels#find} looks for in plain text. Byte i of a match, ORed with {@code caseBits[i]}, equals {@code
 * bytes[i]}. So a letter that may have either case is given in lower case, with the case bit 0x20.
 *
 * <p>A kernel need not compare every byte at every position. The {@link #probe probes} are the bytes least likely to
 * occur. A SIMD kernel tests two of them, adds more while too many positions pass, and compares the whole pattern only
 * where they all agree. Immutable.
 */
public final class PlainPattern {
    /** The most bytes in a pattern. For a longer literal the caller compares the rest. */
    public static final int MAX_BYTES = 64;

    /** The number of probes, enough to pass one position in 4,096 of DNA. In a shorter pattern, each byte is one and some repeat. */
    public static final int PROBES = 6;

    private final byte[] bytes;
    private final byte[] caseBits;
    private final int[] probes;
    private final byte[] shifts = new byte[256];

    /** Takes 1 to {@link #MAX_BYTES} bytes with their case bits, each 0 or 0x20, and keeps both arrays. */
    public PlainPattern(byte[] bytes, byte[] caseBits) {
        this(bytes, caseBits, new byte[0]);
    }

    private PlainPattern(byte[] bytes, byte[] caseBits, byte[] sample) {
        if (bytes.length < 1 || bytes.length > MAX_BYTES || caseBits.length != bytes.length) {
            throw new IllegalArgumentException("a plain pattern has 1 to 64 bytes, each with its case bits");
        }
        this.bytes = bytes;
        this.caseBits = caseBits;
        probes = ProbeChoice.choose(bytes, caseBits, sample);
        Arrays.fill(shifts, (byte) bytes.length);
        for (int i = 0; i < bytes.length - 1; i++) {
            byte shift = (byte) (bytes.length - 1 - i);
            shifts[bytes[i] & 0xFF] = shift;
            shifts[bytes[i] & ~caseBits[i] & 0xFF] = shift;
        }
    }

    /** Returns the same pattern, with the probes that are best for a text. It reads a few KB of the text. */
    public PlainPattern tunedTo(MemorySegment text) {
        return new PlainPattern(bytes, caseBits, ProbeChoice.sample(text));
    }

    public int length() {
        return bytes.length;
    }

    /** Returns the bytes, which the caller must not change. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns the case bits, which the caller must not change. */
    public byte[] caseBits() {
        return caseBits;
    }

    /** Returns the offset in the pattern of a probe. The first is the rarest. */
    public int probe(int index) {
        return probes[index];
    }

    /** Returns Horspool's table: by the text's byte under the pattern's last, how far on the next match starts at the earliest. */
    byte[] shifts() {
        return shifts;
    }
}
