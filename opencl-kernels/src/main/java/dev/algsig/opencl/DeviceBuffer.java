package dev.algsig.opencl;

import static java.util.Objects.requireNonNull;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Memory on the device, which grows on demand and is kept for the next piece. */
sealed class DeviceBuffer implements AutoCloseable permits StagedBuffer {
    private static final long LEAST_BYTES = 4096;

    private final Context context;
    private @Nullable cl_mem memory;
    private long capacity;

    DeviceBuffer(Context context) {
        this.context = context;
    }

    /** Makes room for so many bytes, and may lose the content. No command on the buffer may be under way. */
    final DeviceBuffer reserve(long bytes) {
        if (bytes > capacity) {
            close();
            long larger = Math.max(LEAST_BYTES, Long.highestOneBit(bytes - 1) << 1);
            allocate(context, larger);
            capacity = larger;
        }
        return this;
    }

    void allocate(Context context, long bytes) {
        memory = context.newBuffer(CL.CL_MEM_READ_WRITE, bytes);
    }

    final cl_mem memory() {
        return requireNonNull(memory);
    }

    @Override
    public void close() {
        if (memory != null) {
            CL.clReleaseMemObject(memory);
        }
        memory = null;
        capacity = 0;
    }
}
