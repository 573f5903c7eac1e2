package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.kernel.DeviceException;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.DeviceSegment.Range;
import dev.algsig.kernel.SegmentKernels.Checkpoint;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * A segment's text and index entries in one buffer, laid out as {@code resident.cl} wants them. On a device that shares the host's
 * memory, the buffer is the mapped file itself. Otherwise it is a copy of those two parts. Thread-safe.
 */
final class ResidentSegment implements SegmentCache.Copy {
    /** Where the kernels find the two parts. */
    record Placement(DeviceBuffer buffer, long textStart, long entriesStart) {}

    /** Intel's drivers copy a buffer whose size is not a multiple of this. */
    private static final int CACHE_LINE = 64;

    /** Positions are ints, and the kernels' offsets into the text are unsigned ints, which a launch rounds up to a tile. */
    private static final long MAX_SYMBOLS = 3L << 29;

    /** A driver that never reports a buffer's end must not hang the closing of a store. */
    private static final int RELEASE_SECONDS = 2;

    /** An upload takes this many of the pipeline's pieces between two checkpoints. */
    private static final int PIECES_IN_A_STEP = 8;

    private final Context context;
    private final DeviceSegment segment;
    private final Range text;
    private final Range entries;
    private final boolean hostPages;
    private final DeviceBuffer buffer;

    /** Fair, so that a search that waits for another's upload reaches its own checkpoints. */
    private final Lock uploading = new ReentrantLock(true);

    private volatile @Nullable Placement placement;

    /** The bytes of the text, and then of the entries, that have been copied. */
    private long uploaded;

    ResidentSegment(Context context, Budget budget, DeviceSegment segment) {
        this.context = context;
        this.segment = segment;
        text = segment.text();
        entries = segment.entries();
        buffer = new DeviceBuffer(context);
        hostPages = budget.hostPages()
                && segment.file().isNative()
                && segment.file().address() % DeviceBuffer.PAGE == 0
                && text.offset() >= Integer.BYTES
                && text.offset() <= DeviceBuffer.PAGE
                && mappedBytes() <= Math.min(segment.file().byteSize(), budget.segmentBytes());
    }

    /** Tells whether one buffer can hold a segment. */
    static boolean fits(DeviceSegment segment, Budget budget) {
        return segment.field().symbolsIn(segment.text().bytes()) <= MAX_SYMBOLS
                && copiedBytes(segment) <= budget.segmentBytes();
    }

    private static long copiedEntriesStart(DeviceSegment segment) {
        return MARGIN + (Math.ceilDiv(segment.text().bytes(), MARGIN) + 1) * MARGIN;
    }

    private static long copiedBytes(DeviceSegment segment) {
        return copiedEntriesStart(segment) + segment.entries().bytes();
    }

    private long mappedBytes() {
        long end = Math.max(text.offset() + text.bytes() + MARGIN, entries.offset() + entries.bytes());
        return Math.ceilDiv(end, CACHE_LINE) * CACHE_LINE;
    }

    /** The host's pages count too, since a driver pins them. */
    @Override
    public long bytes() {
        return hostPages ? mappedBytes() : copiedBytes(segment);
    }

    @Override
    public boolean isPlaced() {
        return placement != null;
    }

    /** Puts the segment on the device, unless it is there. Its searches take turns at that, and one goes on where another gave up. */
    Placement place(Pipeline pipeline, Checkpoint checkpoint) throws InterruptedIOException {
        Placement placed;
        while ((placed = placement) == null) {
            checkpoint.pass();
            uploading.lock();
            try {
                if (placement == null) {
                    step(pipeline);
                }
            } finally {
                uploading.unlock();
            }
        }
        return placed;
    }

    private void step(Pipeline pipeline) {
        if (uploaded == 0) {
            buffer.close();
            if (hostPages && borrow()) {
                placement = new Placement(buffer, text.offset(), entries.offset());
                return;
            }
            buffer.hold(context.newBuffer(CL.CL_MEM_READ_ONLY, copiedBytes(segment), null));
        }
        Placement copied = new Placement(buffer, MARGIN, copiedEntriesStart(segment));
        uploaded += uploaded < text.bytes()
                ? upload(pipeline, text, copied.textStart(), uploaded)
                : upload(pipeline, entries, copied.entriesStart(), uploaded - text.bytes());
        if (uploaded == text.bytes() + entries.bytes()) {
            placement = copied;
        }
    }

    /** Copies the next bytes of a part, of which some are done, and returns how many it copied. */
    private long upload(Pipeline pipeline, Range part, long start, long done) {
        long bytes = Math.min(
                part.bytes() - done, (long) PIECES_IN_A_STEP * context.limits().pieceBytes());
        pipeline.run(new UploadJob(segment.file().asSlice(part.offset() + done, bytes), buffer, start + done));
        return bytes;
    }

    private boolean borrow() {
        // A ByteBuffer ends at 2 GiB, but only its address is used.
        Pointer pages = Pointer.to(segment.file().asSlice(0, 1).asByteBuffer());
        cl_mem memory;
        try {
            memory = context.newBuffer(CL.CL_MEM_READ_ONLY | CL.CL_MEM_USE_HOST_PTR, mappedBytes(), pages);
        } catch (DeviceException _) {
            // A driver may refuse to pin pages that cannot be written.
            return false;
        }
        // A release may be asynchronous. Only this callback says that the pages may be unmapped.
        CompletableFuture<Boolean> gone = new CompletableFuture<>();
        if (CL.clSetMemObjectDestructorCallback(memory, (_, _) -> gone.complete(true), null) == CL.CL_SUCCESS) {
            buffer.onRelease(() -> gone.completeOnTimeout(false, RELEASE_SECONDS, TimeUnit.SECONDS)
                    .join());
        }
        buffer.hold(memory);
        return true;
    }

    @Override
    public void release() {
        buffer.close();
    }
}
