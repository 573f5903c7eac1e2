package dev.algsig.opencl;

import java.nio.ByteBuffer;
import java.lang.foreign.MemorySegment;
import static java.util.Objects.requireNonNull;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * A device buffer with a twin on the host. The driver allocates the twin, which lets it pin the pages and transfer them
 * while kernels run. The twin stays mapped, and no kernel sees it.
 */
final class StagedBuffer extends DeviceBuffer {
    private final CommandQueue queue;
    private @Nullable cl_mem pinned;
    private @Nullable ByteBuffer mapped;

    StagedBuffer(Context context, CommandQueue queue) {
        super(context);
        this.queue = queue;
    }

    @Override
    void allocate(Context context, long bytes) {
        super.allocate(context, bytes);
        pinned = context.newBuffer(CL.CL_MEM_READ_WRITE | CL.CL_MEM_ALLOC_HOST_PTR, bytes);
        mapped = queue.map(pinned, bytes);
    }

    /** Returns a part of the twin, valid until the buffer grows. */
    MemorySegment host(long offset, long bytes) {
        return MemorySegment.ofBuffer(requireNonNull(mapped)).asSlice(offset, bytes);
    }

    /** Sends a part of the twin, which must then stay as it is until the queue has finished. */
    void upload(long offset, long bytes) {
        queue.write(host(offset, bytes), memory(), offset);
    }

    /** Copies the content to an offset of the twin, and sends it. */
    void upload(long offset, MemorySegment content) {
        host(offset, content.byteSize()).copyFrom(content);
        upload(offset, content.byteSize());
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

    @Override
    public void close() {
        if (pinned != null) {
            if (mapped != null) {
                queue.unmap(pinned, mapped);
            }
            CL.clReleaseMemObject(pinned);
        }
        pinned = null;
        mapped = null;
        super.close();
    }
}
