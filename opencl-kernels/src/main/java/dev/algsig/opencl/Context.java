package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** An open device, with the programs that all its lanes share. Thread-safe. */
final class Context implements AutoCloseable {
    private final Device device;
    private final Limits limits;
    private final cl_context context;
    private final List<Program> programs = new ArrayList<>();
    private final Semaphore borrowing = new Semaphore(1, true);
    private final PinnedMemory pinned = new PinnedMemory();
    private final AtomicLong movedBytes = new AtomicLong();
    private final AtomicLong launches = new AtomicLong();

    /** Compiles for both fields at once, so that a failed build is known before any work depends on it. */
    Context(Device device, Limits limits, String source) {
        this.device = device;
        this.limits = limits;
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform());
        cl_device_id[] ids = {device.id()};
        context = SignalHandlers.keptThrough(() ->
                Status.checked("open " + device, status -> CL.clCreateContext(properties, 1, ids, null, null, status)));
        try {
            programs.add(new Program(context, device, limits, LogTables.of(8, 2), source));
            programs.add(new Program(context, device, limits, LogTables.of(16, 2), source));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Device device() {
        return device;
    }

    /** Returns the one permit to work in a caller's memory. See {@link BorrowedBuffer#takeTurn}. */
    Semaphore borrowing() {
        return borrowing;
    }

    PinnedMemory pinned() {
        return pinned;
    }

    void countTransfer(long bytes) {
        movedBytes.addAndGet(bytes);
    }

    void countLaunch() {
        launches.incrementAndGet();
    }

    Traffic traffic() {
        return new Traffic(movedBytes.get(), launches.get());
    }

    Limits limits() {
        return limits;
    }

    Program program(LogTables field) {
        return programs.get(field.shift());
    }

    @SuppressWarnings("deprecation") // Its successor is not in OpenCL 1.2.
    cl_command_queue newQueue(long properties) {
        return Status.checked(
                "create a queue", status -> CL.clCreateCommandQueue(context, device.id(), properties, status));
    }

    cl_mem newBuffer(long flags, long bytes, @Nullable Pointer storage) {
        return Status.checked(
                "allocate " + bytes + " bytes on " + device,
                status -> CL.clCreateBuffer(context, flags, bytes, storage, status));
    }

    @Override
    public void close() {
        programs.forEach(Program::close);
        CL.clReleaseContext(context);
    }
}
