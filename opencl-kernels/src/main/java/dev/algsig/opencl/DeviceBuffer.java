package dev.algsig.opencl;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Memory on the device, which grows on demand and is kept for the next piece. */
sealed class DeviceBuffer implements AutoCloseable permits BorrowedBuffer, StagedBuffer {
    static final long PAGE = 4096;

    final Context context;
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private @Nullable cl_mem memory;
    private long capacity;

    DeviceBuffer(Context context) {
        this.context = context;
    }

    /** Makes room for so many bytes, and may lose the content. No command on the buffer may be under way. */
    final DeviceBuffer reserve(long bytes) {
        if (bytes > capacity) {
            close();
            long step = Math.max(PAGE, Long.highestOneBit(bytes) / 4);
            long larger = Math.ceilDiv(bytes, step) * step;
            hold(allocate(larger));
            capacity = larger;
        }
        return this;
    }

    cl_mem allocate(long bytes) {
        return context.newBuffer(CL.CL_MEM_READ_WRITE, bytes, null);
    }

    /** Makes new memory this buffer's, until it is closed. */
    final void hold(cl_mem allocated) {
        onRelease(() -> CL.clReleaseMemObject(allocated));
        memory = allocated;
    }

    /** Notes how to undo a step of an allocation. Steps are undone in reverse order. */
    final void onRelease(Runnable release) {
        releases.push(release);
    }

    final cl_mem memory() {
        if (memory == null) {
            throw new IllegalStateException("the buffer has no memory");
        }
        return memory;
    }

    @Override
    public final void close() {
        memory = null;
        capacity = 0;
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }
}
