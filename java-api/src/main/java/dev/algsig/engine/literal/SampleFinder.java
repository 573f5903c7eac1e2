package dev.algsig.engine.literal;

import dev.algsig.engine.Counters;
import dev.algsig.engine.Technique;
import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.Memory;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * {@link Technique#SAMPLE}: reads one n-gram in every {@code stride} symbols and looks its two-symbol signature up among
 * the pattern's first {@code stride} n-grams. Every occurrence covers exactly one sample in that way. Unlike shifts,
 * the samples' addresses are known in advance, so their cache misses overlap.
 */
final class SampleFinder implements Finder {
    private static final int LINE = 64;
    private static final int LONGEST_STRIDE = 4096;

    private static final int KEYS = 1 << 16;

    private final Needle needle;
    private final LogTables field;
    private final int stride;
    private final int gram;
    private final int half;
    private final boolean aligned;
    private final long[] present = new long[KEYS / Long.SIZE];

    /** {@code key << 16 | (stride - 1 - offset)} for each n-gram, sorted: for one key, the starts ascend. */
    private final int[] grams;

    SampleFinder(Needle needle) {
        this.needle = needle;
        field = needle.field();
        int length = needle.length();
        int line = LINE >> field.shift();
        // A longer n-gram recurs less often in the text, and a long pattern can spare the stride for it.
        int shortestGram = Math.max(Math.clamp(length / 4, Math.min(length, 4), 16), Math.min(line - 1, length / 16));
        int free = Math.min(LONGEST_STRIDE, length - shortestGram + 1);
        // A long stride is cut to whole cache lines, so that a sample touches only one.
        aligned = free >= 2 * line;
        stride = aligned ? free - free % line : free;
        gram = Math.min(line - 1, length - stride + 1);
        half = gram / 2;
        grams = new int[stride];
        for (int offset = 0; offset < stride; offset++) {
            int key = key(needle.signature(offset, gram), needle.signature(offset, half));
            present[key >>> 6] |= 1L << key;
            grams[offset] = key << 16 | (stride - 1 - offset);
        }
        Arrays.sort(grams);
    }

    private static int key(int whole, int firstHalf) {
        return whole ^ Character.reverseBytes((char) firstHalf);
    }

    @Override
    public void find(MemorySegment cas, long from, long to, Counters counters, LongPredicate sink) {
        CasText text = new CasText(field, cas);
        ExactCheck check = new ExactCheck(needle, text, false, counters);
        int shift = field.shift();
        long first = from + (aligned ? (-(cas.address() + ((from - 1) << shift)) & (LINE - 1)) >> shift : stride - 1);
        long end = Math.min(to + stride - 1, text.length() - gram + 1);
        long sample = first;
        while (sample < end) {
            sample = nextKnown(text, sample, end);
            if (sample >= end) {
                break;
            }
            boolean more = confirm(text, sample, from, to, check, sink);
            sample += stride;
            if (!more) {
                break;
            }
        }
        long samples = (sample - first) / stride;
        counters.scanned(Technique.SAMPLE, "scalar", samples, Math.max(0, samples - 1) * stride);
    }

    /** Returns the first sample whose key the pattern has. The shorter this loop, the more misses it keeps in flight. */
    private long nextKnown(CasText text, long sample, long end) {
        if (sample == 0) {
            return sample;
        }
        MemorySegment cas = text.symbols();
        int order = field.order();
        int shift = field.shift();
        int turn = order - field.phase(stride);
        int inverse = order - field.phase(sample);
        for (; sample < end; sample += stride) {
            int before = Memory.symbol(cas, shift, sample - 1);
            int key = key(
                    field.scale(Memory.symbol(cas, shift, sample - 1 + gram) ^ before, inverse),
                    field.scale(Memory.symbol(cas, shift, sample - 1 + half) ^ before, inverse));
            if ((present[(key & (KEYS - 1)) >>> 6] & (1L << key)) != 0) {
                break;
            }
            inverse += turn - order;
            inverse += order & (inverse >> 31);
        }
        return sample;
    }

    /** Tries each alignment that puts an n-gram with the sample's key on it, and returns whether to go on. */
    private boolean confirm(CasText text, long sample, long from, long to, ExactCheck check, LongPredicate sink) {
        int key = key(text.signature(sample, gram), text.signature(sample, half));
        int found = Arrays.binarySearch(grams, key << 16);
        int third = text.signature(sample, half / 2);
        for (int i = found < 0 ? -found - 1 : found; i < stride && grams[i] >>> 16 == key; i++) {
            int offset = stride - 1 - (grams[i] & 0xFFFF);
            long start = sample - offset;
            if (start >= from
                    && start < to
                    && needle.signature(offset, half / 2) == third
                    && text.signature(start, needle.length()) == needle.sum(needle.length())
                    && check.matchesAt(start)
                    && !sink.test(start)) {
                return false;
            }
        }
        return true;
    }
}
