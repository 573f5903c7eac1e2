package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.BaseSets;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Probes;
import dev.algsig.kernel.ScalarKernels;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What every backend must do. Each backend's module extends this class. */
public abstract class KernelContract {
    private static final Kernels SCALAR = ScalarKernels.INSTANCE;
    private static final List<LogTables> FIELDS =
            List.of(LogTables.of(8, 2), LogTables.of(8, 128), LogTables.of(16, 2), LogTables.of(16, 0x100));

    /** Returns the kernels under test. It fails, rather than skips, if the backend cannot run. */
    protected abstract Kernels kernels();

    /** Returns the size in symbols of the largest inputs. A slow emulator may lower it. */
    protected int longest() {
        return 150_000;
    }

    /** Returns the number of random cases for each field. A slow emulator may lower it. */
    protected int rounds() {
        return 200;
    }

    /** Runs a case for each field and length: every short length first, then random ones, then the longest. */
    private void forEachCase(Case test) {
        for (LogTables field : FIELDS) {
            for (int round = 0; round <= 2 * rounds(); round++) {
                SplittableRandom random = new SplittableRandom(31L * field.hashCode() + round);
                int symbols = round < rounds() ? round : Samples.skewed(random, longest() / 8);
                try {
                    test.run(random, field, round == 2 * rounds() ? longest() : symbols);
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError(field + ", round " + round, e);
                }
            }
        }
    }

    private interface Case {
        void run(SplittableRandom random, LogTables field, int symbols);
    }

    private static void assertWrites(
            byte[] expected, SplittableRandom random, byte[] input, BiConsumer<MemorySegment, MemorySegment> kernel) {
        Fenced output = Fenced.output(random, expected.length);
        kernel.accept(Fenced.input(random, input), output.segment());
        assertArrayEquals(expected, output.content());
    }

    private static byte[] written(byte[] input, int bytes, BiConsumer<MemorySegment, MemorySegment> kernel) {
        byte[] output = new byte[bytes];
        kernel.accept(MemorySegment.ofArray(input), MemorySegment.ofArray(output));
        return output;
    }

    @Test
    public void reproducesTheGoldenEncodings() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (String operation : List.of("full-cas", "partial-cas")) {
            for (Golden row : Golden.rows(operation)) {
                LogTables field = LogTables.of(row.bits(), row.alpha());
                long[] one = {0, row.input().length};
                assertWrites(
                        row.output(),
                        random,
                        row.input(),
                        (in, out) -> kernels().encodeBatch(field, row.n(), in, out, one));
                assertWrites(
                        row.input(),
                        random,
                        row.output(),
                        (in, out) -> kernels().decodeBatch(field, row.n(), in, out, one));
                if (row.n() == Kernels.FULL) {
                    assertWrites(
                            row.output(),
                            random,
                            row.input(),
                            (in, out) -> kernels().encode(field, in, out, 0, 0));
                    assertWrites(
                            row.input(),
                            random,
                            row.output(),
                            (in, out) -> kernels().decode(field, in, out, 0, 0));
                }
            }
        }
    }

    @Test
    public void encodesAndDecodesAPieceAtAnyPhase() {
        forEachCase((random, field, symbols) -> {
            byte[] plain = Samples.bytes(random, symbols << field.shift());
            int phase = field.order() - 1 - Samples.skewed(random, field.order() - 1);
            int carry = random.nextInt(3) == 0 ? 0 : random.nextInt(field.order() + 1);
            byte[] cas = written(plain, plain.length, (in, out) -> SCALAR.encode(field, in, out, phase, carry));
            assertWrites(cas, random, plain, (in, out) -> kernels().encode(field, in, out, phase, carry));
            assertWrites(plain, random, cas, (in, out) -> kernels().decode(field, in, out, phase, carry));
        });
    }

    @Test
    public void encodesAndDecodesBatchesOfEveryShape() {
        forEachCase((random, field, symbols) -> {
            byte[] plain = Samples.bytes(random, symbols << field.shift());
            int gram = random.nextInt(3) == 0 ? Kernels.FULL : 1 + Samples.skewed(random, Kernels.MAX_PARTIAL_GRAM - 1);
            long[] cuts = random.longs(Samples.skewed(random, symbols + 3), 0, symbols + 1)
                    .toArray();
            long[] offsets = LongStream.concat(LongStream.of(0, symbols), LongStream.of(cuts))
                    .map(offset -> offset << field.shift())
                    .sorted()
                    .toArray();
            byte[] cas = written(plain, plain.length, (in, out) -> SCALAR.encodeBatch(field, gram, in, out, offsets));
            assertWrites(cas, random, plain, (in, out) -> kernels().encodeBatch(field, gram, in, out, offsets));
            assertWrites(plain, random, cas, (in, out) -> kernels().decodeBatch(field, gram, in, out, offsets));
        });
    }

    @Test
    public void encodesALongPartialRecordAcrossThePeriodOfAlpha() {
        SplittableRandom random = new SplittableRandom(2);
        for (LogTables field : FIELDS) {
            for (int gram : new int[] {3, 255}) {
                byte[] plain = Samples.bytes(random, longest() << field.shift());
                long[] one = {0, plain.length};
                byte[] cas = written(plain, plain.length, (in, out) -> SCALAR.encodeBatch(field, gram, in, out, one));
                assertWrites(cas, random, plain, (in, out) -> kernels().encodeBatch(field, gram, in, out, one));
                assertWrites(plain, random, cas, (in, out) -> kernels().decodeBatch(field, gram, in, out, one));
            }
        }
    }

    @Test
    public void acceptsABatchOfNoRecords() {
        SplittableRandom random = new SplittableRandom(3);
        byte[] none = {};
        for (LogTables field : FIELDS) {
            assertWrites(none, random, none, (in, out) -> kernels().encodeBatch(field, 0, in, out, new long[1]));
            assertWrites(none, random, none, (in, out) -> kernels().decodeBatch(field, 4, in, out, new long[1]));
        }
    }

    @Test
    public void signsEveryGram() {
        forEachCase((random, field, symbols) -> {
            int gram = 1 + Samples.skewed(random, Kernels.MAX_SIGNED_GRAM - 1);
            int coordinates = 1 + Samples.skewed(random, Kernels.MAX_COORDINATES - 1);
            byte[] plain = Samples.bytes(random, (symbols + gram) << field.shift());
            int bytes = ((symbols + 1) * coordinates) << field.shift();
            byte[] expected = written(plain, bytes, (in, out) -> SCALAR.signGrams(field, in, gram, coordinates, out));
            assertWrites(expected, random, plain, (in, out) -> kernels().signGrams(field, in, gram, coordinates, out));
        });
    }

    @Test
    public void reproducesTheGoldenPageSignatures() throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        for (boolean squares : new boolean[] {false, true}) {
            for (Golden row : Golden.rows(squares ? "signature-squares" : "signature")) {
                LogTables field = LogTables.of(row.bits(), row.alpha());
                int[] exponents = exponents(row.n(), squares);
                assertWrites(
                        row.output(),
                        random,
                        row.input(),
                        (in, out) -> kernels().signPages(field, in, row.input().length, exponents, out));
            }
        }
    }

    @Test
    public void signsPagesOfEverySize() {
        forEachCase((random, field, symbols) -> {
            int most = field.order() - 1;
            int page = random.nextBoolean()
                    ? 1 + random.nextInt(Math.min(most, symbols + 1))
                    : 1 + Samples.skewed(random, most - 1);
            int[] exponents = exponents(1 + Samples.skewed(random, Kernels.MAX_COORDINATES - 1), random.nextBoolean());
            assertSignsPages(random, field, symbols, page, exponents);
        });
    }

    @Test
    public void signsTheLargestPagesAndThoseOfWholeVectors() {
        SplittableRandom random = new SplittableRandom(6);
        // 0x80 is primitive in GF(2^16), but unlike 2 and 0x100 it is no root of the field's polynomial.
        for (LogTables field : List.of(LogTables.of(8, 2), LogTables.of(16, 2), LogTables.of(16, 0x80))) {
            for (int page : new int[] {field.order() - 1, (field.order() + 1) / 8}) {
                assertSignsPages(random, field, Math.min(longest(), 2 * page + 33), page, exponents(4, false));
            }
        }
    }

    private void assertSignsPages(SplittableRandom random, LogTables field, int symbols, int page, int[] exponents) {
        byte[] data = Samples.bytes(random, symbols << field.shift());
        int pageBytes = page << field.shift();
        int bytes = (Math.ceilDiv(symbols, page) * exponents.length) << field.shift();
        byte[] expected = written(data, bytes, (in, out) -> SCALAR.signPages(field, in, pageBytes, exponents, out));
        assertWrites(expected, random, data, (in, out) -> kernels().signPages(field, in, pageBytes, exponents, out));
    }

    private static int[] exponents(int count, boolean squares) {
        return IntStream.range(0, count).map(c -> squares ? 1 << c : c + 1).toArray();
    }

    @Test
    public void scanFindsThePositionsThatPassBothProbes() {
        forEachCase((random, field, symbols) -> {
            int bits = field.bits();
            int unit = random.nextBoolean() ? 1 : 4 >> field.shift();
            int far = unit * (1 + Samples.skewed(random, 80));
            int near = unit * (1 + random.nextInt(far / unit));
            int phase = random.nextInt(field.order());
            byte[] plain = Samples.text(random, bits, symbols + far + 1);
            byte[] cas = written(plain, plain.length, (in, out) -> SCALAR.encode(field, in, out, phase, 7));
            int planted = random.nextBoolean() ? symbols : random.nextInt(symbols + 1);
            Probes probes = new Probes(
                    near,
                    Naive.signature(plain, bits, field.alpha(), planted + 1, near),
                    far,
                    Naive.signature(plain, bits, field.alpha(), planted + 1, far));
            int[] expected = IntStream.rangeClosed(0, symbols)
                    .filter(p -> {
                        int power = field.phase(phase + 1L + p);
                        int before = Naive.symbol(cas, bits, p);
                        return (Naive.symbol(cas, bits, p + near) ^ before)
                                        == field.scale(probes.nearSignature(), power)
                                && (Naive.symbol(cas, bits, p + far) ^ before)
                                        == field.scale(probes.farSignature(), power);
                    })
                    .toArray();
            assertTrue(Arrays.binarySearch(expected, planted) >= 0);

            int[] found = new int[random.nextBoolean() ? symbols + 2 : 1 + random.nextInt(expected.length)];
            int count = kernels().scan(field, Fenced.input(random, cas), field.next(phase), probes, found);
            assertArrayEquals(
                    Arrays.copyOf(expected, Math.min(expected.length, found.length)), Arrays.copyOf(found, count));
        });
    }

    @Test
    public void scanFindsNothingInATextShorterThanItsProbes() {
        SplittableRandom random = new SplittableRandom(4);
        for (int symbols = 0; symbols <= 8; symbols++) {
            MemorySegment zeros = Fenced.input(random, new byte[symbols]);
            assertEquals(0, kernels().scan(FIELDS.getFirst(), zeros, 0, new Probes(4, 0, 8, 0), new int[4]));
        }
    }

    @Test
    public void findsPatternsOfEveryLengthInPlainText() {
        forEachCase((random, _, positions) -> {
            int length = 1 + random.nextInt(random.nextBoolean() ? 8 : PlainPattern.MAX_BYTES);
            byte[] text = plainText(random, positions + length);
            int planted = random.nextBoolean() ? positions : random.nextInt(positions + 1);
            PlainPattern pattern =
                    plainPattern(Arrays.copyOfRange(text, planted, planted + length), random.nextBoolean());
            // Copies, of which half differ in one bit: near misses that pass every probe, or differ only in case.
            for (int copies = Samples.skewed(random, 40); copies > 0; copies--) {
                int at = random.nextInt(positions + 1);
                System.arraycopy(text, planted, text, at, length);
                text[at + random.nextInt(length)] ^= (byte) (random.nextBoolean() ? 0 : 1 << random.nextInt(8));
            }
            MemorySegment fenced = Fenced.input(random, text);
            assertFinds(random, fenced, random.nextBoolean() ? pattern : pattern.tunedTo(fenced));
        });
    }

    @Test
    public void findsAMatchAtEveryPositionAndNoneBeyondTheText() {
        SplittableRandom random = new SplittableRandom(7);
        // The text is a slice of an equal background, so a kernel that reads beyond it finds too much.
        MemorySegment offHeap = Arena.ofAuto().allocate(1024, 64);
        List<MemorySegment> backgrounds =
                List.of(offHeap, MemorySegment.ofArray(new byte[1024]), MemorySegment.ofArray(new int[256]));
        for (int length = 1; length <= PlainPattern.MAX_BYTES; length++) {
            PlainPattern zeros = plainPattern(new byte[length], false);
            for (MemorySegment background : backgrounds) {
                assertFinds(random, background.asSlice(length, length + random.nextInt(700)), zeros);
                assertFinds(random, background.asSlice(length, random.nextInt(length)), zeros);
            }
        }
        assertEquals(0, kernels().find(offHeap, plainPattern(new byte[1], false), new int[0]));
    }

    /** Returns text of one letter, of DNA, of bytes that differ in the case bit alone, or of any bytes. */
    private static byte[] plainText(SplittableRandom random, int bytes) {
        byte[] text = new byte[bytes];
        random.nextBytes(text);
        String alphabet =
                List.of("a", "aA", "ACGT", "zZ@`[{\0 \u00c1\u00e1", "").get(random.nextInt(5));
        for (int i = 0; i < bytes && !alphabet.isEmpty(); i++) {
            text[i] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
        }
        return text;
    }

    private static PlainPattern plainPattern(byte[] bytes, boolean ignoreCase) {
        byte[] caseBits = new byte[bytes.length];
        for (int i = 0; i < bytes.length && ignoreCase; i++) {
            int lower = bytes[i] | 0x20;
            if (lower >= 'a' && lower <= 'z') {
                bytes[i] = (byte) lower;
                caseBits[i] = 0x20;
            }
        }
        return new PlainPattern(bytes, caseBits);
    }

    /** Compares with a naive search, once with room to spare and once with an array that fills. */
    private void assertFinds(SplittableRandom random, MemorySegment segment, PlainPattern pattern) {
        byte[] text = segment.toArray(ValueLayout.JAVA_BYTE);
        int[] expected = IntStream.rangeClosed(0, text.length - pattern.length())
                .filter(p -> {
                    int i = 0;
                    while (i < pattern.length() && (text[p + i] | pattern.caseBits()[i]) == pattern.bytes()[i]) {
                        i++;
                    }
                    return i == pattern.length();
                })
                .toArray();
        for (int room : new int[] {expected.length + 1, 1 + random.nextInt(Math.max(1, expected.length))}) {
            int[] starts = new int[room];
            int count = kernels().find(segment, pattern, starts);
            assertArrayEquals(Arrays.copyOf(expected, Math.min(expected.length, room)), Arrays.copyOf(starts, count));
        }
    }

    @Test
    public void turnsLettersIntoSetsOfBases() {
        forEachLength((random, bytes) -> {
            byte[] letters = Samples.bytes(random, bytes);
            byte[] expected = new byte[bytes];
            for (int i = 0; i < bytes; i++) {
                expected[i] = BaseSets.of(letters[i]);
            }
            assertWrites(expected, random, letters, (in, out) -> kernels().toBaseSets(out.copyFrom(in)));
        });
    }

    @Test
    public void marksMatchesWithMismatches() {
        forEachLength((random, bytes) -> assertMarks(random, bytes, false));
    }

    @Test
    public void marksMatchesWithEdits() {
        forEachLength((random, bytes) -> assertMarks(random, bytes, true));
    }

    /** Like {@link #forEachCase}, for kernels that need no field. */
    private void forEachLength(ObjIntConsumer<SplittableRandom> test) {
        for (int round = 0; round <= 3 * rounds(); round++) {
            SplittableRandom random = new SplittableRandom(round);
            int bytes = round < rounds()
                    ? round
                    : random.nextInt(round % 8 == 0 ? longest() / 8 : Math.min(1000, longest() / 8));
            try {
                test.accept(random, round == 3 * rounds() ? longest() : bytes);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("round " + round, e);
            }
        }
    }

    /** The text has copies of the pattern with about as many errors as are allowed, some of them at its ends. */
    private void assertMarks(SplittableRandom random, int bytes, boolean edits) {
        int length = 1
                + (random.nextInt(4) == 0
                        ? random.nextInt(bytes > 1000 ? 150 : Math.min(600, longest() / 12))
                        : random.nextInt(70));
        int limit = random.nextInt(4) == 0 ? random.nextInt(length) : Samples.skewed(random, length / 4);
        byte[] both = plainText(random, bytes + length);
        byte[] text = Arrays.copyOf(both, bytes);
        byte[] symbols = Arrays.copyOfRange(both, bytes, both.length);
        for (int copies = Samples.skewed(random, 12); copies > 0; copies--) {
            byte[] copy = ApproximateContract.mutated(
                            random, new String(symbols, ISO_8859_1), limit + random.nextInt(2), edits)
                    .getBytes(ISO_8859_1);
            if (copy.length <= bytes) {
                int at = Math.clamp(random.nextInt(-bytes / 8, bytes + 1), 0, bytes - copy.length);
                System.arraycopy(copy, 0, text, at, copy.length);
            }
        }
        byte[] masks = new byte[256];
        byte[] values = new byte[256];
        for (int symbol = 0; symbol < 256; symbol++) {
            masks[symbol] = (byte) (random.nextInt(4) == 0 ? ~(1 << random.nextInt(8)) : -1);
            values[symbol] = (byte) (symbol & masks[symbol]);
        }
        ApproximatePattern pattern = new ApproximatePattern(symbols, masks, values, limit);
        BitSet expected = NaiveApproximate.marks(text, pattern, edits);
        assertWrites(
                Arrays.copyOf(expected.toByteArray(), (int) ApproximatePattern.markBytes(bytes)),
                random,
                text,
                (in, out) -> assertEquals(
                        !expected.isEmpty(),
                        edits
                                ? kernels().markEdits(in, pattern, out)
                                : kernels().markMismatches(in, pattern, out)));
    }

    @Test
    public void joinsBuckets() {
        forEachCase((random, field, symbols) -> {
            JoinSample sample = new JoinSample(random, field, symbols / 4);
            kernels()
                    .join(
                            field,
                            Fenced.input(random, sample.positions()),
                            Fenced.input(random, sample.symbols()),
                            sample.joins());
            sample.assertJoined();
        });
    }

    @Test
    public void servesManyThreadsAtOnce() {
        IntStream.range(0, 64).parallel().forEach(seed -> {
            SplittableRandom random = new SplittableRandom(seed);
            LogTables field = FIELDS.get(seed % FIELDS.size());
            byte[] plain = Samples.bytes(random, longest() / 16 * 2);
            byte[] cas = written(plain, plain.length, (in, out) -> SCALAR.encode(field, in, out, 0, 0));
            assertWrites(cas, random, plain, (in, out) -> kernels().encode(field, in, out, 0, 0));
        });
    }
}
