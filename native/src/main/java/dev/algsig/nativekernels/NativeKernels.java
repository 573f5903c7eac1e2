package dev.algsig.nativekernels;

import static java.lang.foreign.MemorySegment.NULL;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.BaseSets;
import dev.algsig.kernel.BoundedCache;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.OffHeapStaging;
import dev.algsig.kernel.PiecewiseFind;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Prefilter;
import dev.algsig.kernel.Probes;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The native backend, for off-heap memory and, in {@link #find}, the heap. C checks nothing, so whatever becomes an address there is checked here. */
final class NativeKernels implements Kernels, Prefilter {
    private static final int MAX_RECORDS = Arguments.POOLED_BYTES / Long.BYTES - 1;
    private static final long MAX_SCANNED = (1 << 30) - 1;
    private static final LogTables ANY_FIELD = LogTables.of(8, 2);
    private static final byte[] BASE_SETS = BaseSets.table();

    /** Equals its namesake in algsig.h. */
    private static final int EDIT_ROW_BYTES = 256;

    /** Heap text is copied until the copies have cost about as much as linking the call that reads it in place. */
    private static final long MAX_COPIED_BYTES = 256 << 20;

    /** The most heap text in one call, which the garbage collector has to wait for. */
    private static final int MAX_PINNED_BYTES = 1 << 20;

    private final AtomicLong copiedBytes = new AtomicLong();
    private final KernelLibrary library;
    private final Level level;
    private final BoundedCache<LogTables, MemorySegment> tables;

    NativeKernels(KernelLibrary library, Level level) {
        this.library = library;
        this.level = level;
        tables = new BoundedCache<>(field -> library.prepare(field, level));
    }

    @Override
    public String name() {
        return "native";
    }

    @Override
    public void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry) {
        transcode(Kernel.ENCODE, field, plain, cas, phase, carry);
    }

    @Override
    public void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry) {
        transcode(Kernel.DECODE, field, cas, plain, phase, carry);
    }

    private void transcode(Kernel kernel, LogTables field, MemorySegment in, MemorySegment out, int phase, int carry) {
        checkOutput(out, field.symbolsIn(in.byteSize()) << field.shift());
        checkRange("the phase", phase, 0, field.order() - 1);
        checkRange("the carry", carry, 0, field.order());
        try (Arguments arguments = Arguments.of(in.byteSize(), phase, carry)) {
            library.run(kernel, tables.get(field), in, out, arguments);
        }
    }

    @Override
    public void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets) {
        transcodeBatch(Kernel.ENCODE_BATCH, field, gram, plain, cas, offsets);
    }

    @Override
    public void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets) {
        transcodeBatch(Kernel.DECODE_BATCH, field, gram, cas, plain, offsets);
    }

    private void transcodeBatch(
            Kernel kernel, LogTables field, int gram, MemorySegment in, MemorySegment out, long[] offsets) {
        checkOutput(out, in.byteSize());
        checkRange("the size of an n-gram", gram, FULL, MAX_PARTIAL_GRAM);
        int first = 0;
        while (first + 1 < offsets.length) {
            int records = Math.min(MAX_RECORDS, offsets.length - 1 - first);
            checkOffsets(field, offsets, first, first + records, in.byteSize());
            try (Arguments arguments = Arguments.withArray(Long.BYTES * (records + 1L), gram, records)) {
                arguments.fill(offsets, first, records + 1);
                library.run(kernel, tables.get(field), in, out, arguments);
            }
            first += records;
        }
    }

    /** It has no branches, so that the JIT vectorizes it: a batch of short records has an offset for each cache line. */
    private static void checkOffsets(LogTables field, long[] offsets, int first, int last, long bytes) {
        long all = offsets[last] | (bytes - offsets[last]);
        for (int i = first; i < last; i++) {
            all |= offsets[i] | (offsets[i + 1] - offsets[i]);
        }
        if (all < 0 || (all & field.shift()) != 0) {
            throw new IllegalArgumentException("the offsets must ascend, by whole symbols, within " + bytes + " bytes");
        }
    }

    @Override
    public void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        long symbols = field.symbolsIn(plain.byteSize());
        checkRange("the size of an n-gram", gram, 1, Math.min(MAX_SIGNED_GRAM, symbols));
        checkRange("the number of coordinates", coordinates, 1, MAX_COORDINATES);
        checkOutput(signatures, Math.multiplyExact((symbols - gram + 1) << field.shift(), coordinates));
        try (Arguments arguments = Arguments.of(plain.byteSize(), gram, coordinates)) {
            library.run(Kernel.SIGN_GRAMS, tables.get(field), plain, signatures, arguments);
        }
    }

    @Override
    public void signPages(
            LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        field.symbolsIn(data.byteSize());
        checkRange("the size of a page", field.symbolsIn(pageBytes), 1, field.order() - 1);
        int[] checked = exponents.clone();
        checkRange("the number of coordinates", checked.length, 1, MAX_COORDINATES);
        for (int exponent : checked) {
            checkRange("an exponent", exponent, 1, MAX_EXPONENT);
        }
        checkOutput(
                signatures,
                Math.multiplyExact(Math.ceilDiv(data.byteSize(), pageBytes), checked.length << field.shift()));
        try (Arguments arguments = Arguments.withArray(
                (long) Integer.BYTES * checked.length, data.byteSize(), pageBytes, checked.length)) {
            arguments.fill(checked, 0, checked.length);
            library.run(Kernel.SIGN_PAGES, tables.get(field), data, signatures, arguments);
        }
    }

    @Override
    public int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        long symbols = cas.byteSize() >> field.shift();
        checkRange("the number of symbols", symbols, 0, MAX_SCANNED);
        checkRange("the phase", phase, 0, field.order() - 1);
        checkRange("a signature", probes.nearSignature(), 0, field.order());
        checkRange("a signature", probes.farSignature(), 0, field.order());
        long capacity = Math.min(candidates.length, symbols - probes.far());
        if (capacity <= 0) {
            return 0;
        }
        try (Arguments arguments = Arguments.withArray(
                Integer.BYTES * capacity,
                symbols << field.shift(),
                phase,
                probes.near(),
                probes.nearSignature(),
                probes.far(),
                probes.farSignature(),
                capacity)) {
            int found = (int) library.run(Kernel.SCAN, tables.get(field), cas, NULL, arguments);
            arguments.copyInts(0, candidates, 0, found);
            return found;
        }
    }

    @Override
    public int find(MemorySegment text, PlainPattern pattern, int[] starts) {
        checkRange("the number of bytes", text.byteSize(), 0, MAX_SCANNED);
        if (text.isNative()) {
            return findInPlace(text, pattern, starts);
        }
        if (copiedBytes.get() < MAX_COPIED_BYTES) {
            copiedBytes.addAndGet(text.byteSize());
            return OffHeapStaging.findInCopies(this, text, pattern, starts);
        }
        return PiecewiseFind.run(text, pattern, starts, MAX_PINNED_BYTES, this::findInPlace);
    }

    private int findInPlace(MemorySegment text, PlainPattern pattern, int[] starts) {
        long capacity = Math.min(starts.length, text.byteSize() - pattern.length() + 1);
        if (capacity <= 0) {
            return 0;
        }
        long probes = 0;
        for (int i = 0; i < PlainPattern.PROBES; i++) {
            probes |= (long) pattern.probe(i) << (Byte.SIZE * i);
        }
        int patternBytes = 2 * PlainPattern.MAX_BYTES;
        try (Arguments arguments = Arguments.withArray(
                patternBytes + Integer.BYTES * capacity, text.byteSize(), pattern.length(), capacity, probes)) {
            arguments.fill(0, pattern.bytes());
            arguments.fill(PlainPattern.MAX_BYTES, pattern.caseBits());
            // This kernel needs no field, but a field's tables are what names the level.
            int found = (int) library.run(Kernel.FIND, tables.get(ANY_FIELD), text, NULL, arguments);
            arguments.copyInts(patternBytes / Integer.BYTES, starts, 0, found);
            return found;
        }
    }

    /** The portable level has no instruction for a table lookup. */
    @Override
    public @Nullable Prefilter prefilter() {
        return level == Level.PORTABLE ? null : this;
    }

    @Override
    public int find(byte[] nibbles, MemorySegment text, long from, int positions, int[] candidates) {
        checkRange("the size of the tables", nibbles.length, 2 * DEPTH * TABLE_BYTES, 2 * DEPTH * TABLE_BYTES);
        checkRange("the number of positions, modulo a step,", positions % STEP, 0, 0);
        int capacity = Math.min(candidates.length, positions);
        if (capacity <= 0) {
            return 0;
        }
        MemorySegment read = text.asSlice(from, positions + DEPTH - 1L);
        try (Arguments arguments =
                Arguments.withArray(nibbles.length + (long) Integer.BYTES * capacity, positions, capacity)) {
            arguments.fill(0, nibbles);
            int found = (int) library.run(Kernel.PREFILTER, tables.get(ANY_FIELD), read, NULL, arguments);
            arguments.copyInts(nibbles.length / Integer.BYTES, candidates, 0, found);
            return found;
        }
    }

    @Override
    public void toBaseSets(MemorySegment text) {
        checkOutput(text, text.byteSize());
        try (Arguments arguments = Arguments.withArray(BASE_SETS.length, text.byteSize())) {
            arguments.fill(0, BASE_SETS);
            library.run(Kernel.TO_BASE_SETS, tables.get(ANY_FIELD), text, NULL, arguments);
        }
    }

    @Override
    public boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return mark(Kernel.MARK_MISMATCHES, text, pattern, marks, 0);
    }

    @Override
    public boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return mark(Kernel.MARK_EDITS, text, pattern, marks, EDIT_ROW_BYTES * (pattern.length() + 1L));
    }

    private boolean mark(
            Kernel kernel, MemorySegment text, ApproximatePattern pattern, MemorySegment marks, long workBytes) {
        checkOutput(marks, ApproximatePattern.markBytes(text.byteSize()));
        int table = pattern.masks().length;
        try (Arguments arguments = Arguments.withArray(
                2L * table + pattern.length() + workBytes, text.byteSize(), pattern.length(), pattern.maxErrors())) {
            arguments.fill(0, pattern.masks());
            arguments.fill(table, pattern.values());
            arguments.fill(2L * table, pattern.symbols());
            return library.run(kernel, tables.get(ANY_FIELD), text, marks, arguments) != 0;
        }
    }

    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        long entries = Math.min(positions.byteSize() / Integer.BYTES, symbols.byteSize());
        int first = 0;
        while (first < joins.size()) {
            int end = first;
            long bytes = 0;
            do {
                Objects.checkFromIndexSize(joins.leftStart(end), joins.leftCount(end), entries);
                Objects.checkFromIndexSize(joins.rightStart(end), joins.rightCount(end), entries);
                checkRange("a signature", joins.signature(end), 0, field.order());
                bytes += bytesFor(joins, end++);
            } while (end < joins.size() && bytes + bytesFor(joins, end) <= Arguments.POOLED_BYTES);
            try (Arguments arguments = Arguments.withArray(bytes, end - first)) {
                arguments.fill(joins.rows(), first * JoinBatch.ROW, (end - first) * JoinBatch.ROW);
                library.run(Kernel.JOIN, tables.get(field), positions, symbols, arguments);
                takeSurvivors(arguments, joins, first, end);
            }
            first = end;
        }
    }

    /** Returns the size of a join's row and of the most survivors that it can have. */
    private static long bytesFor(JoinBatch joins, int join) {
        return Integer.BYTES * (JoinBatch.ROW + (long) Math.min(joins.leftCount(join), joins.rightCount(join)));
    }

    private static void takeSurvivors(Arguments arguments, JoinBatch joins, int first, int end) {
        long next = (long) (end - first) * JoinBatch.ROW;
        for (int join = first; join < end; join++) {
            int count = arguments.intAt((join - first + 1L) * JoinBatch.ROW - 1);
            joins.counts()[join] = count;
            if (count > 0) {
                arguments.copyInts(next, joins.survivors(), joins.firstSurvivor(join), count);
                next += count;
            }
        }
    }

    private static void checkOutput(MemorySegment output, long bytes) {
        if (output.isReadOnly()) {
            throw new IllegalArgumentException("the output is read-only");
        }
        Objects.checkFromIndexSize(0, bytes, output.byteSize());
    }

    private static void checkRange(String what, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " must be from " + least + " to " + most + ", not " + value);
        }
    }
}
