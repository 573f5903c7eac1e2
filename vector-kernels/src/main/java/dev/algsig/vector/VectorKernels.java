package dev.algsig.vector;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.ApproximatePattern;
import dev.algsig.kernel.BucketJoin;
import dev.algsig.kernel.JoinBatch;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.PlainPattern;
import dev.algsig.kernel.Prefilter;
import dev.algsig.kernel.Probes;
import dev.algsig.kernel.ScalarKernels;
import java.lang.foreign.MemorySegment;

/** The vector backend, for off-heap memory. {@link #find} also takes a {@code byte[]}. */
final class VectorKernels implements Kernels {
    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void encode(LogTables field, MemorySegment plain, MemorySegment cas, int phase, int carry) {
        Transcoder.encoding(field, FULL).run(plain, cas, new long[] {0, plain.byteSize()}, phase, carry);
    }

    @Override
    public void decode(LogTables field, MemorySegment cas, MemorySegment plain, int phase, int carry) {
        Transcoder.decoding(field, FULL).run(cas, plain, new long[] {0, cas.byteSize()}, phase, carry);
    }

    @Override
    public void encodeBatch(LogTables field, int gram, MemorySegment plain, MemorySegment cas, long[] offsets) {
        Transcoder.encoding(field, gram).run(plain, cas, offsets, 0, 0);
    }

    @Override
    public void decodeBatch(LogTables field, int gram, MemorySegment cas, MemorySegment plain, long[] offsets) {
        Transcoder.decoding(field, gram).run(cas, plain, offsets, 0, 0);
    }

    @Override
    public void signGrams(LogTables field, MemorySegment plain, int gram, int coordinates, MemorySegment signatures) {
        if (plain.byteSize() - ((gram - 1) << field.shift()) < Lanes.WIDTH) {
            ScalarKernels.INSTANCE.signGrams(field, plain, gram, coordinates, signatures);
        } else {
            GramFilter.of(field, gram, coordinates).sign(plain, signatures);
        }
    }

    @Override
    public void signPages(
            LogTables field, MemorySegment data, int pageBytes, int[] exponents, MemorySegment signatures) {
        if (Math.min(pageBytes, data.byteSize()) < Lanes.WIDTH) {
            ScalarKernels.INSTANCE.signPages(field, data, pageBytes, exponents, signatures);
        } else {
            PageSums.sign(field, data, pageBytes, exponents, signatures);
        }
    }

    @Override
    public int scan(LogTables field, MemorySegment cas, int phase, Probes probes, int[] candidates) {
        return new ProbeScan(field, cas, phase, probes, candidates).run();
    }

    @Override
    public int find(MemorySegment text, PlainPattern pattern, int[] starts) {
        return text.byteSize() - pattern.length() + 1 < Lanes.WIDTH
                ? ScalarKernels.INSTANCE.find(text, pattern, starts)
                : new PlainScan(text, pattern, starts).run();
    }

    @Override
    public void toBaseSets(MemorySegment text) {
        BaseSetPass.run(text);
    }

    @Override
    public boolean markMismatches(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return text.byteSize() - pattern.length() + 1 < MismatchScan.GROUP
                ? ScalarKernels.INSTANCE.markMismatches(text, pattern, marks)
                : new MismatchScan(text, pattern, marks).run();
    }

    @Override
    public boolean markEdits(MemorySegment text, ApproximatePattern pattern, MemorySegment marks) {
        return new EditScan(text, pattern, marks).run();
    }

    @Override
    public void join(LogTables field, MemorySegment positions, MemorySegment symbols, JoinBatch joins) {
        for (int join = 0; join < joins.size(); join++) {
            BlockJoin.run(new BucketJoin(field, positions, symbols, joins, join), positions, joins, join);
        }
    }

    @Override
    public Prefilter prefilter() {
        return NibblePrefilter.INSTANCE;
    }
}
