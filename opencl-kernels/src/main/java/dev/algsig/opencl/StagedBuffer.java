package dev.algsig.opencl;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_mem;

/**
 * A device buffer with a twin on the host.
 *
 * <p>For a device with memory of its own, the driver allocates the twin, which lets it pin the pages and transfer them
 * while kernels run. For one that shares the host's, the twin is the buffer's storage. OpenCL allows a transfer between
 * such a buffer and its own storage, and that has nothing to copy.
 */
final class StagedBuffer extends DeviceBuffer {
    private final CommandQueue queue;
    private MemorySegment twin = MemorySegment.NULL;

    StagedBuffer(Context context, CommandQueue queue) {
        super(context);
        this.queue = queue;
    }

    @Override
    @SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
    cl_mem allocate(long bytes) {
        if (context.limits().sharesMemory()) {
            Arena arena = Arena.ofShared();
            onRelease(arena::close);
            twin = arena.allocate(bytes, PAGE);
            return context.newBuffer(CL.CL_MEM_USE_HOST_PTR, bytes, Pointer.to(twin.asByteBuffer()));
        }
        twin = PinnedMemory.map(this, queue, bytes);
        return super.allocate(bytes);
    }

    /** Returns a part of the twin, valid until the buffer grows. */
    MemorySegment host(long offset, long bytes) {
        return twin.asSlice(offset, bytes);
    }

    /** Sends a part of the twin. */
    void upload(long offset, long bytes) {
        queue.write(host(offset, bytes), memory(), offset);
    }

    /** Sends content to an offset: directly if it is pinned, and otherwise by way of the twin. */
    void upload(long offset, MemorySegment content) {
        MemorySegment pinned = context.pinned().contains(content)
                ? content
                : host(offset, content.byteSize()).copyFrom(content);
        queue.write(pinned, memory(), offset);
    }

    /** Makes the content all that the buffer holds. */
    void replace(MemorySegment content) {
        reserve(content.byteSize());
        upload(0, content);
    }

    /** Returns the part of the twin that will hold these bytes once the queue has finished. */
    MemorySegment download(long offset, long bytes) {
        MemorySegment result = host(offset, bytes);
        queue.read(memory(), offset, result);
        return result;
    }
}
