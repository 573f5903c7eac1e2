package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Memory;
import dev.algsig.kernel.Operation;
import dev.algsig.kernel.ScalarKernels;
import dev.algsig.match.Result;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Encodes or decodes a batch, in pieces of one size that may begin and end inside a record.
 *
 * <p>A full CAS goes on from a phase and a carry. A symbol of a partial CAS depends on only n plain ones, so there the
 * record starts afresh with a <em>lead</em>: the n - 1 symbols before the piece, whose results are dropped.
 */
final class CasJob implements Job {
    private final LogTables field;
    private final boolean encoding;
    private final int gram;
    private final MemorySegment in;
    private final MemorySegment out;
    private final long[] offsets;
    private final RecordLayout layout = new RecordLayout();
    private int firstPhase;
    private int firstCarry;
    private long next;
    private int record;
    private MemorySegment lastResult = MemorySegment.NULL;
    private Result lastDelivery = () -> {};

    CasJob(LogTables field, Operation direction, int gram, MemorySegment in, MemorySegment out, long[] offsets) {
        this.field = field;
        this.encoding = direction == Operation.ENCODE;
        this.gram = gram;
        this.in = in;
        this.out = out;
        this.offsets = offsets;
    }

    /** Returns the job for a part of one full CAS. */
    static CasJob continuing(
            LogTables field, Operation direction, MemorySegment in, MemorySegment out, int phase, int carry) {
        CasJob job = new CasJob(field, direction, Kernels.FULL, in, out, new long[] {0, in.byteSize()});
        job.firstPhase = phase;
        job.firstCarry = carry;
        return job;
    }

    @Override
    public boolean hasNext() {
        return next < in.byteSize();
    }

    @Override
    public Piece upload(Lane lane) {
        long from = next;
        int bytes = (int) Math.min(lane.limits().pieceBytes(), in.byteSize() - from);
        next += bytes;
        record = recordAt(from);
        long done = from - offsets[record];
        int lead = gram == Kernels.FULL ? 0 : (int) Math.min(done, (gram - 1) << field.shift());
        Tiling tiling = lane.tile(field, lead + bytes);
        uploadLayout(lane, tiling, from - lead, done);
        return canWorkInPlace(lane, tiling, from, done)
                ? inPlace(lane, tiling, from, done)
                : copied(lane, tiling, from, done, lead);
    }

    /** Kernels take whole tiles after a margin. Decoding finds its carry there, and also reads the margin after them. */
    private boolean canWorkInPlace(Lane lane, Tiling tiling, long from, long done) {
        return gram == Kernels.FULL
                && (encoding || (done > 0 && next + MARGIN <= in.byteSize()))
                && tiling.bytes() == next - from
                && from >= MARGIN
                && lane.borrowedInput.canBorrow(in.asSlice(from))
                && lane.borrowedOutput.canBorrow(out.asSlice(from))
                && in.asOverlappingSlice(out).isEmpty();
    }

    private Piece inPlace(Lane lane, Tiling tiling, long from, long done) {
        int bytes = encoding ? MARGIN + tiling.bytes() : tiling.bufferBytes();
        return () -> {
            // The margins reach into the piece before. Its buffers must be gone, and its result written, before ours
            // exist.
            lastDelivery.deliver();
            DeviceBuffer output = lane.borrowedOutput.takeTurn().borrow(out.asSlice(from - MARGIN, bytes));
            DeviceBuffer input = lane.borrowedInput.borrow(in.asSlice(from - MARGIN, bytes));
            launch(lane, new CasPasses(lane, field, tiling, layout.longest(), input, output), done, 0);
            lastResult = out.asSlice(from, tiling.bytes());
            // This has nothing to copy, but only a transfer makes OpenCL promise that the host sees the result.
            lane.queue.read(output.memory(), MARGIN, lastResult);
            return deliverOnce(() -> {
                input.close();
                output.close();
            });
        };
    }

    private Piece copied(Lane lane, Tiling tiling, long from, long done, int lead) {
        int bytes = (int) (next - from);
        CasPasses passes = new CasPasses(lane, field, tiling, layout.longest(), lane.input, lane.output);
        lane.input.reserve(tiling.bufferBytes());
        lane.output.reserve(tiling.bufferBytes());

        int symbol = 1 << field.shift();
        if (!encoding && gram == Kernels.FULL) {
            int carry = carry(in.asSlice(0, from), done);
            Memory.setSymbol(lane.input.host(MARGIN - symbol, symbol), field.shift(), 0, carry);
            lane.input.upload(MARGIN - symbol, symbol);
            lane.input.upload(MARGIN, in.asSlice(from, bytes));
        } else if (encoding) {
            lane.input.upload(MARGIN, in.asSlice(from - lead, lead + bytes));
        } else {
            lane.input.upload(MARGIN + lead, in.asSlice(from, bytes));
        }
        return () -> {
            launch(lane, passes, done, lead);
            if (lane.isPinned(out) && !out.isReadOnly()) {
                lane.queue.read(lane.output.memory(), MARGIN + lead, out.asSlice(from, bytes));
                lastResult = out.asSlice(0, from + bytes);
                return () -> {};
            }
            MemorySegment result = lane.output.download(MARGIN, lead + bytes);
            lastResult = result;
            return deliverOnce(() -> MemorySegment.copy(result, lead, out, from, bytes));
        };
    }

    /** Returns a result that the next piece may deliver before the pipeline does. */
    private Result deliverOnce(Result result) {
        AtomicBoolean delivered = new AtomicBoolean();
        lastDelivery = () -> {
            if (!delivered.getAndSet(true)) {
                result.deliver();
            }
        };
        return lastDelivery;
    }

    private void launch(Lane lane, CasPasses passes, long done, int lead) {
        if (gram == Kernels.FULL) {
            if (encoding) {
                passes.encodeFull(carry(lastResult, done));
            } else {
                passes.decodeFull();
            }
        } else if (encoding) {
            passes.encodePartial(gram);
        } else {
            if (lead > 0) {
                // The lead must be encoded as a record's start, and its plain symbols have only now arrived.
                MemorySegment plain = lastResult.asSlice(lastResult.byteSize() - lead);
                ScalarKernels.INSTANCE.encode(field, plain, lane.input.host(MARGIN, lead), 0, 0);
                lane.input.upload(MARGIN, lead);
            }
            passes.decodePartial(gram);
        }
    }

    /** Returns the carry into a piece, given the CAS before it and how many bytes of that are of the same record. */
    private int carry(MemorySegment before, long done) {
        return done == 0 ? firstCarry : Memory.symbol(before, field.shift(), (before.byteSize() >> field.shift()) - 1);
    }

    /** Describes the records from an offset of the batch to the piece's end. */
    private void uploadLayout(Lane lane, Tiling tiling, long origin, long done) {
        int last = recordAt(next - 1);
        int bytes = (int) (next - origin);
        // A start that lies before the piece gives the kernels the phase, and tells them to take the carry.
        int symbolsBefore =
                gram == Kernels.FULL ? field.order() + field.phase(firstPhase + (done >> field.shift())) : 0;
        layout.begin(tiling, Math.min(last - record + 1, bytes), -symbolsBefore << field.shift());
        for (int i = record + 1; i <= last; i++) {
            if (offsets[i] < offsets[i + 1]) {
                layout.add((int) (offsets[i] - origin));
            }
        }
        lane.parameters.replace(layout.finish(bytes));
    }

    /** Returns the record that holds a byte, which is not before the current one. */
    private int recordAt(long offset) {
        int low = record;
        int high = offsets.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (offsets[middle] <= offset) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
