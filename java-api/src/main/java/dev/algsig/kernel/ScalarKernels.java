package dev.algsig.kernel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;

/** The reference kernels: the formulas, one symbol at a time, on log and antilog tables. */
public final class ScalarKernels implements Kernels {
    public static final ScalarKernels INSTANCE = new ScalarKernels();

    private ScalarKernels() {}

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry) {
        encodeFull(field, plain, cas, 0, plain.byteSize() >> field.shift(), phase, carry);
    }

    @Override
    public void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry) {
        decodeFull(field, cas, plain, 0, cas.byteSize() >> field.shift(), phase, carry);
    }

    @Override
    public void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets) {
        for (int record = 0; record + 1 < offsets.length; record++) {
            long from = offsets[record] >> field.shift();
            long to = offsets[record + 1] >> field.shift();
            // A partial CAS begins as the full one does.
            long head = gram == FULL ? to : Math.min(to, from + gram);
            encodeFull(field, plain, cas, from, head, 0, 0);
            if (head < to) {
                roll(field, plain, head, to, gram, 1, cas, 0);
            }
        }
    }

    @Override
    public void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets) {
        int shift = field.shift();
        int gramPhase = field.phase(gram);
        for (int record = 0; record + 1 < offsets.length; record++) {
            long from = offsets[record] >> shift;
            long to = offsets[record + 1] >> shift;
            long head = gram == FULL ? to : Math.min(to, from + gram);
            decodeFull(field, cas, plain, from, head, 0, 0);
            // r[i] = (e[i] + e[i-1]/α + r[i-n]) / α^n
            for (long i = head; i < to; i++) {
                int kept = field.unscale(symbol(cas, shift, i - 1), 1) ^ symbol(plain, shift, i - gram);
                setSymbol(plain, shift, i, field.unscale(symbol(cas, shift, i) ^ kept, gramPhase));
            }
        }
    }

    @Override
    public void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        int shift = field.shift();
        long symbols = plain.byteSize() >> shift;
        for (int j = 1; j <= coordinates; j++) {
            long column = (j - 1) * (symbols - gram + 1);
            int first = 0;
            for (int k = 1; k <= gram; k++) {
                first ^= field.scale(symbol(plain, shift, k - 1), field.phase((long) j * k));
            }
            setSymbol(signatures, shift, column, first);
            roll(field, plain, gram, symbols, gram, j, signatures, column - (gram - 1));
        }
    }

    @Override
    public void signPages(
            LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        int shift = field.shift();
        int order = field.order();
        long signed = 0;
        for (long start = 0; start < data.byteSize(); start += pageBytes) {
            long first = start >> shift;
            int symbols = (int) Math.min(pageBytes, data.byteSize() - start) >> shift;
            for (int j : exponents) {
                int sum = 0;
                int phase = 0;
                for (int i = 0; i < symbols; i++) {
                    sum ^= field.scale(symbol(data, shift, first + i), phase);
                    phase += phase + j < order ? j : j - order;
                }
                setSymbol(signatures, shift, signed++, sum);
            }
        }
    }

    @Override
    public int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        int shift = field.shift();
        int near = probes.near();
        int far = probes.far();
        int nearLog = field.log(probes.nearSignature());
        int farLog = field.log(probes.farSignature());
        long positions = (cas.byteSize() >> shift) - far;
        int found = 0;
        for (long p = 0; p < positions && found < candidates.length; p++) {
            int before = symbol(cas, shift, p);
            if ((symbol(cas, shift, p + far) ^ before) == field.antilog(farLog + phase)
                    && (symbol(cas, shift, p + near) ^ before) == field.antilog(nearLog + phase)) {
                candidates[found++] = (int) p;
            }
            phase = field.next(phase);
        }
        return found;
    }

    @Override
    public int find(MemorySegment text, PlainPattern pattern, int[] starts) {
        return ScalarFind.run(text, pattern, starts);
    }

    @Override
    public void toBaseSets(MemorySegment text) {
        ScalarApproximate.toBaseSets(text);
    }

    @Override
    public boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return ScalarApproximate.markMismatches(text.toArray(JAVA_BYTE), pattern, marks);
    }

    @Override
    public boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return ScalarApproximate.markEdits(text.toArray(JAVA_BYTE), pattern, marks);
    }

    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        for (int join = 0; join < joins.size(); join++) {
            new BucketJoin(field, positions, symbols, joins, join).finish(0, 0);
        }
    }

    private static void encodeFull(
            LogTables field, MemorySegment plain, MemorySegment cas, long from, long to, int phase, int sum) {
        int shift = field.shift();
        for (long i = from; i < to; i++) {
            phase = field.next(phase);
            sum ^= field.scale(symbol(plain, shift, i), phase);
            setSymbol(cas, shift, i, sum);
        }
    }

    private static void decodeFull(
            LogTables field, MemorySegment cas, MemorySegment plain, long from, long to, int phase, int previous) {
        int shift = field.shift();
        for (long i = from; i < to; i++) {
            phase = field.next(phase);
            int sum = symbol(cas, shift, i);
            setSymbol(plain, shift, i, field.unscale(sum ^ previous, phase));
            previous = sum;
        }
    }

    /**
     * Continues {@code out[offset+i] = Σ r[i-n+k]·β^k}, for β = α^step, from the value before it. The running sum stays
     * scaled by a power of β, so that no table lookup has to wait for the one before.
     */
    private static void roll(
            LogTables field,
            MemorySegment plain,
            long from,
            long to,
            int gram,
            int step,
            MemorySegment out,
            long offset) {
        int shift = field.shift();
        int order = field.order();
        int sum = symbol(out, shift, offset + from - 1);
        int leaving = 0;
        int entering = field.phase((long) step * gram);
        for (long i = from; i < to; i++) {
            leaving += leaving + step < order ? step : step - order;
            entering += entering + step < order ? step : step - order;
            sum ^= field.scale(symbol(plain, shift, i - gram), leaving)
                    ^ field.scale(symbol(plain, shift, i), entering);
            setSymbol(out, shift, offset + i, field.unscale(sum, leaving));
        }
    }

    // These repeat Memory's accessors to get a JIT profile of their own. The dispatcher stages heap data, so this one
    // stays clear of the heap's slow path, which would otherwise keep them from being inlined.

    private static int symbol(MemorySegment from, int shift, long index) {
        if (!Memory.isOffHeap(from)) {
            return Memory.symbol(from, shift, index);
        }
        MemorySegment memory = Memory.offHeap(from);
        return shift == 0 ? memory.get(JAVA_BYTE, index) & 0xFF : memory.get(Memory.U16, 2 * index);
    }

    private static void setSymbol(MemorySegment to, int shift, long index, int symbol) {
        if (!Memory.isOffHeap(to)) {
            Memory.setSymbol(to, shift, index, symbol);
        } else if (shift == 0) {
            Memory.offHeap(to).set(JAVA_BYTE, index, (byte) symbol);
        } else {
            Memory.offHeap(to).set(Memory.U16, 2 * index, (char) symbol);
        }
    }
}
