package dev.algsig.kernel;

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

    /** Bytes that are common in logs, source code and prose, the most common first. */
    private static final String COMMON = "\0 e_tira0sonlc\n\td.,mup1f=-/2hg)(:;b\"xv3*E4TSAIRC5y6k8w7D9NOLPMF[]><";

    private final byte[] bytes;
    private final byte[] caseBits;
    private final int[] probes = new int[PROBES];
    private final byte[] shifts = new byte[256];

    /** Takes 1 to {@link #MAX_BYTES} bytes with their case bits, each 0 or 0x20, and keeps both arrays. */
    public PlainPattern(byte[] bytes, byte[] caseBits) {
        if (bytes.length < 1 || bytes.length > MAX_BYTES || caseBits.length != bytes.length) {
            throw new IllegalArgumentException("a plain pattern has 1 to 64 bytes, each with its case bits");
        }
        this.bytes = bytes;
        this.caseBits = caseBits;
        int[] costs = new int[bytes.length];
        for (int i = 0; i < costs.length; i++) {
            int rank = COMMON.indexOf(bytes[i] & 0xFF);
            // A lead byte of UTF-8 is shared by a whole script.
            costs[i] = rank >= 0 ? COMMON.length() - rank : (bytes[i] & 0xC0) == 0xC0 ? COMMON.length() : 0;
        }
        for (int probe = 0; probe < PROBES; probe++) {
            probes[probe] = takeCheapest(costs);
        }
        Arrays.fill(shifts, (byte) bytes.length);
        for (int i = 0; i < bytes.length - 1; i++) {
            byte shift = (byte) (bytes.length - 1 - i);
            shifts[bytes[i] & 0xFF] = shift;
            shifts[bytes[i] & ~caseBits[i] & 0xFF] = shift;
        }
    }

    /** Picks a probe. Bytes that equal it or lie next to it tend to pass along with it, so they become less attractive. */
    private int takeCheapest(int[] costs) {
        int best = 0;
        for (int i = 1; i < costs.length; i++) {
            best = costs[i] < costs[best] ? i : best;
        }
        for (int i = 0; i < costs.length; i++) {
            costs[i] += i == best ? 1000 : bytes[i] == bytes[best] || Math.abs(i - best) == 1 ? 20 : 0;
        }
        return best;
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
