package dev.algsig.opencl;

import static dev.algsig.opencl.Tiling.MARGIN;

import dev.algsig.kernel.DeviceException;
import dev.algsig.kernel.DeviceSegment;
import dev.algsig.kernel.DeviceSegment.Range;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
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

    private final Context context;
    private final DeviceSegment segment;
    private final Range text;
    private final Range entries;
    private final boolean hostPages;
    private final DeviceBuffer buffer;
    private @Nullable Placement placement;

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

    /** Puts the segment on the device, unless it is there. Other searches of this segment wait meanwhile. */
    synchronized Placement place(Pipeline pipeline) {
        if (placement == null) {
            buffer.close();
            placement = hostPages && borrow() ? new Placement(buffer, text.offset(), entries.offset()) : copy(pipeline);
        }
        return placement;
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

    private Placement copy(Pipeline pipeline) {
        Placement copied = new Placement(buffer, MARGIN, copiedEntriesStart(segment));
        buffer.hold(context.newBuffer(CL.CL_MEM_READ_ONLY, copiedBytes(segment), null));
        pipeline.run(new UploadJob(slice(text), buffer, copied.textStart()));
        pipeline.run(new UploadJob(slice(entries), buffer, copied.entriesStart()));
        return copied;
    }

    private MemorySegment slice(Range range) {
        return segment.file().asSlice(range.offset(), range.bytes());
    }

    @Override
    public synchronized void release() {
        placement = null;
        buffer.close();
    }
}
