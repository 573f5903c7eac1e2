package dev.algsig.kernel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/**
 * Picks a {@link PlainPattern}'s probes, one by one. Each is the byte that rules out most of the positions in a sample of
 * the text that passed the probes before it. That matters in a log, where most of a pattern may recur on every line. With
 * no sample, or no positions left, a fixed ranking of bytes decides.
 */
final class ProbeChoice {
    /** Bytes that are common in logs, source code and prose, the most common first. */
    private static final String COMMON = "\0 e_tira0sonlc\n\td.,mup1f=-/2hg)(:;b\"xv3*E4TSAIRC5y6k8w7D9NOLPMF[]><";

    private static final int SAMPLE_PIECES = 16;
    private static final int PIECE_BYTES = 256;

    /** Enough positions to tell the later probes apart, and few enough to be quick where a quarter pass, as in DNA. */
    private static final int MAX_POSITIONS = 128;

    // The costs of a probe, beside its rank: being close or equal to an earlier one, each position passed, being one
    // already.
    private static final int RELATED = 20;
    private static final int PASSED = 1 << 8;
    private static final int TAKEN = 1 << 24;

    private final byte[] bytes;
    private final byte[] caseBits;
    private final byte[] sample;
    private final int[] costs;

    private ProbeChoice(byte[] bytes, byte[] caseBits, byte[] sample) {
        this.bytes = bytes;
        this.caseBits = caseBits;
        this.sample = sample;
        costs = new int[bytes.length];
        for (int i = 0; i < costs.length; i++) {
            int rank = COMMON.indexOf(bytes[i] & 0xFF);
            // A lead byte of UTF-8 is shared by a whole script.
            costs[i] = rank >= 0 ? COMMON.length() - rank : (bytes[i] & 0xC0) == 0xC0 ? COMMON.length() : 0;
        }
    }

    /** Returns pieces from all over a text, end to end. */
    static byte[] sample(MemorySegment text) {
        long stride = text.byteSize() / SAMPLE_PIECES;
        int piece = (int) Math.min(stride, PIECE_BYTES);
        byte[] sample = new byte[SAMPLE_PIECES * piece];
        for (int i = 0; i < SAMPLE_PIECES; i++) {
            MemorySegment.copy(text, JAVA_BYTE, i * stride, sample, i * piece, piece);
        }
        return sample;
    }

    /** Returns the probes' offsets in the pattern. None repeats unless every byte is a probe. */
    static int[] choose(byte[] bytes, byte[] caseBits, byte[] sample) {
        return new ProbeChoice(bytes, caseBits, sample).choose();
    }

    private int[] choose() {
        int[] probes = new int[PlainPattern.PROBES];
        probes[0] = takeCheapest(frequencies());
        int[] positions = new int[Math.min(MAX_POSITIONS, sample.length)];
        int count = 0;
        for (int p = 0; p + bytes.length <= sample.length && count < positions.length; p++) {
            if (passes(p, probes[0])) {
                positions[count++] = p;
            }
        }
        for (int probe = 1; probe < probes.length; probe++) {
            probes[probe] = takeCheapest(passing(positions, count));
            count = keepPassing(positions, count, probes[probe]);
        }
        return probes;
    }

    /** Returns how often each byte of the pattern occurs in the sample. */
    private int[] frequencies() {
        int[] histogram = new int[256];
        for (byte b : sample) {
            histogram[b & 0xFF]++;
        }
        int[] counts = new int[bytes.length];
        for (int i = 0; i < counts.length; i++) {
            counts[i] =
                    histogram[bytes[i] & 0xFF] + (caseBits[i] == 0 ? 0 : histogram[(bytes[i] ^ caseBits[i]) & 0xFF]);
        }
        return counts;
    }

    /** Returns how many of the first {@code count} positions pass each byte of the pattern. */
    private int[] passing(int[] positions, int count) {
        int[] counts = new int[bytes.length];
        for (int p = 0; p < count; p++) {
            for (int i = 0; i < counts.length; i++) {
                counts[i] += passes(positions[p], i) ? 1 : 0;
            }
        }
        return counts;
    }

    private int keepPassing(int[] positions, int count, int probe) {
        int kept = 0;
        for (int p = 0; p < count; p++) {
            if (passes(positions[p], probe)) {
                positions[kept++] = positions[p];
            }
        }
        return kept;
    }

    private boolean passes(int position, int offset) {
        return (sample[position + offset] | caseBits[offset]) == bytes[offset];
    }

    /** Picks a probe. Bytes that equal it or lie next to it tend to pass along with it, so they become less attractive. */
    private int takeCheapest(int[] passed) {
        int best = 0;
        for (int i = 1; i < costs.length; i++) {
            best = costs[i] + PASSED * passed[i] < costs[best] + PASSED * passed[best] ? i : best;
        }
        for (int i = 0; i < costs.length; i++) {
            costs[i] += i == best ? TAKEN : bytes[i] == bytes[best] || Math.abs(i - best) == 1 ? RELATED : 0;
        }
        return best;
    }
}
