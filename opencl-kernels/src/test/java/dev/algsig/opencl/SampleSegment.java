package dev.algsig.opencl;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.CasText;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.DeviceSegment.Range;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.kernel.SegmentKernels;
import dev.algsig.kernel.SegmentKernels.Join;
import dev.algsig.kernel.SegmentKernels.Patterns;
import dev.algsig.text.AsciiCase;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random text of few letters, with an index that has a bucket for each folded symbol. It checks a device against a naive search. */
final class SampleSegment implements AutoCloseable {
    private record Hit(long position, int pattern) {}

    /** Letters of both cases, their neighbours in ASCII, and symbols that share their low bits. */
    private static final int[] ALPHABET = {'a', 'A', 'z', 'Z', 0, '@', '[', '`', 0xC1, 0x4141};

    final DeviceSegment segment;
    private final SplittableRandom random;
    private final LogTables field;
    private final int shift;
    private final int symbols;
    private final byte[] plain;
    private final byte[] folded;
    private final int[] entries;

    SampleSegment(long seed, int symbols) {
        this.symbols = symbols;
        random = new SplittableRandom(seed);
        field = LogTables.of(seed % 3 == 2 ? 16 : 8, seed % 2 == 0 ? 2 : 128);
        shift = field.shift();
        plain = new byte[symbols << shift];
        int letters = 1 + random.nextInt(ALPHABET.length);
        for (int i = 0; i < symbols; i++) {
            Memory.setSymbol(MemorySegment.ofArray(plain), shift, i, ALPHABET[random.nextInt(letters)]);
        }
        folded = AsciiCase.inCase(plain, shift, false);
        entries = IntStream.range(0, symbols)
                .boxed()
                .sorted(Comparator.comparingInt(this::foldedSymbol))
                .mapToInt(p -> p)
                .toArray();

        Range text = new Range(8L * (1 + random.nextInt(20)), plain.length);
        Range columns = new Range((text.offset() + text.bytes() + 7) & -4, 5L * symbols);
        // Some files end too soon after their text to be read in place.
        MemorySegment file = Arena.ofAuto()
                .allocate(columns.offset() + columns.bytes() + random.nextInt(300), DeviceBuffer.PAGE)
                .fill((byte) 0x5A);
        file.asSlice(text.offset()).copyFrom(encoded(plain).symbols());
        CasText foldedCas = encoded(folded);
        for (int i = 0; i < symbols; i++) {
            file.set(Memory.I32, columns.offset() + 4L * i, entries[i]);
            file.set(JAVA_BYTE, columns.offset() + 4L * symbols + i, (byte) foldedCas.sum(entries[i]));
        }
        segment = new DeviceSegment(field, file, (_, _) -> {}, text, columns);
    }

    private CasText encoded(byte[] text) {
        MemorySegment cas = MemorySegment.ofArray(new byte[text.length]);
        ScalarKernels.INSTANCE.encode(field, MemorySegment.ofArray(text), cas, 0, 0);
        return new CasText(field, cas);
    }

    private int foldedSymbol(int position) {
        return Memory.symbol(MemorySegment.ofArray(folded), shift, position);
    }

    /** Returns pieces of the text, some at its ends, some with a bit changed, and some that reach past its end. */
    private Patterns patterns(int count, boolean foldCase) {
        List<byte[]> patterns = new ArrayList<>();
        while (patterns.size() < count) {
            int length = 1 + random.nextInt(random.nextBoolean() ? 12 : 150);
            int start = switch (random.nextInt(5)) {
                case 0 -> 0;
                case 1 -> Math.clamp(symbols - length + random.nextLong(2), 0, symbols);
                default -> random.nextInt(symbols);
            };
            byte[] pattern = Arrays.copyOfRange(plain, start << shift, (start + length) << shift);
            pattern[random.nextInt(pattern.length)] ^= (byte) (random.nextInt(4) == 0 ? 0x20 : 0);
            patterns.add(foldCase ? AsciiCase.inCase(pattern, shift, false) : pattern);
        }
        return new Patterns(patterns, foldCase, Integer.MAX_VALUE, () -> {});
    }

    private List<Hit> naive(Patterns patterns, int from, int to) {
        byte[] text = patterns.foldCase() ? folded : plain;
        List<Hit> hits = new ArrayList<>();
        for (int p = from; p < to; p++) {
            for (int i = 0; i < patterns.symbols().size(); i++) {
                byte[] pattern = patterns.symbols().get(i);
                int end = Math.min(text.length, (p << shift) + pattern.length);
                if (Arrays.equals(text, p << shift, end, pattern, 0, pattern.length)) {
                    hits.add(new Hit(p, i));
                }
            }
        }
        return hits;
    }

    /** A few exact patterns have a kernel of their own. */
    void checkScans(SegmentKernels kernels) throws IOException {
        checkScan(kernels, patterns(1 + random.nextInt(4), false));
        checkScan(kernels, patterns(9 + random.nextInt(4), random.nextBoolean()));
    }

    private void checkScan(SegmentKernels kernels, Patterns patterns) throws IOException {
        int from = random.nextBoolean() ? 0 : random.nextInt(symbols);
        int to = random.nextBoolean() ? symbols : random.nextInt(from, symbols) + 1;
        List<Hit> found = new ArrayList<>();
        assertTrue(kernels.scan(segment, patterns, from, to, (position, i) -> found.add(new Hit(position, i))));
        assertEquals(naive(patterns, from, to), found);
    }

    void checkLookups(SegmentKernels kernels) throws IOException {
        Patterns patterns = patterns(1 + random.nextInt(12), random.nextBoolean());
        List<Join> joins = patterns.symbols().stream().map(this::join).toList();
        List<Hit> found = new ArrayList<>();
        assertTrue(kernels.lookUp(segment, patterns, joins, (position, i) -> found.add(new Hit(position, i))));
        List<Hit> expected = naive(patterns, 0, symbols);
        expected.sort(Comparator.comparingInt(Hit::pattern));
        assertEquals(expected, found);
    }

    /** Overwrites the index, as damage might that its checksums miss. A lookup may then lose matches, but must invent none. */
    void checkLookupsInNonsense(SegmentKernels kernels) throws IOException {
        for (int i = 0; i < symbols; i++) {
            int position = random.nextInt(3) == 0 ? random.nextInt() : random.nextInt(-3, symbols + 3);
            segment.file().set(Memory.I32, segment.entries().offset() + 4L * i, position);
        }
        Patterns patterns = patterns(12, false);
        Join wholeIndex = new Join(1, 0, symbols, 0, symbols, 0, 0);
        List<Join> joins = patterns.symbols().stream()
                .map(pattern -> random.nextBoolean() ? join(pattern) : wholeIndex)
                .toList();
        List<Hit> found = new ArrayList<>();
        assertTrue(kernels.lookUp(segment, patterns, joins, (position, i) -> found.add(new Hit(position, i))));
        assertTrue(Set.copyOf(naive(patterns, 0, symbols)).containsAll(found));
    }

    private Join join(byte[] pattern) {
        CasText cas = encoded(AsciiCase.inCase(pattern, shift, false));
        int left = random.nextInt((int) cas.length());
        int right = random.nextInt(left, (int) cas.length());
        int leftStart = entriesBelow(cas.plain(left));
        int rightStart = entriesBelow(cas.plain(right));
        return new Join(
                left,
                leftStart,
                entriesBelow(cas.plain(left) + 1) - leftStart,
                rightStart,
                entriesBelow(cas.plain(right) + 1) - rightStart,
                right - left,
                cas.signature(left, right - left));
    }

    private int entriesBelow(int symbol) {
        return (int)
                Arrays.stream(entries).filter(p -> foldedSymbol(p) < symbol).count();
    }

    @Override
    public void close() {
        segment.close();
    }
}
