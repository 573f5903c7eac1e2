package dev.algsig.opencl;

import dev.algsig.opencl.Profile.Stage;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * An in-order queue, for one thread at a time.
 *
 * <p>Every transfer blocks. For one that does not, JOCL has a thread of its own wait in {@code clWaitForEvents}, which in
 * some drivers keeps a core spinning.
 */
final class CommandQueue implements AutoCloseable {
    private record Command(Stage stage, cl_event event) {}

    private final Context context;
    private final cl_command_queue queue;
    private final @Nullable Profile profile;
    private final List<Command> pending = new ArrayList<>();
    private final List<Runnable> reads = new ArrayList<>();

    CommandQueue(Context context, @Nullable Profile profile) {
        this.context = context;
        this.profile = profile;
        queue = context.newQueue(profile == null ? 0 : CL.CL_QUEUE_PROFILING_ENABLE);
    }

    void write(MemorySegment from, cl_mem to, long offset) {
        long bytes = from.byteSize();
        Pointer host = Pointer.to(from.asByteBuffer());
        cl_event event = new cl_event();
        int status =
                transfer(from, () -> CL.clEnqueueWriteBuffer(queue, to, true, offset, bytes, host, 0, null, event));
        enqueued("write to the device", status, Stage.TRANSFER, event);
    }

    /** Reads by the time that {@link #finish} returns. No later command may write to the buffer before then. */
    void read(cl_mem from, long offset, MemorySegment to) {
        reads.add(() -> readNow(from, offset, to));
    }

    private void readNow(cl_mem from, long offset, MemorySegment to) {
        Pointer host = Pointer.to(to.asByteBuffer());
        cl_event event = new cl_event();
        int status = transfer(
                to, () -> CL.clEnqueueReadBuffer(queue, from, true, offset, to.byteSize(), host, 0, null, event));
        enqueued("read from the device", status, Stage.TRANSFER, event);
    }

    private int transfer(MemorySegment host, IntSupplier command) {
        context.countTransfer(host.byteSize());
        return context.pinned().transfer(host, command);
    }

    void run(String name, cl_kernel kernel, long groups, long groupItems) {
        context.countLaunch();
        cl_event event = new cl_event();
        int status = CL.clEnqueueNDRangeKernel(
                queue, kernel, 1, null, new long[] {groups * groupItems}, new long[] {groupItems}, 0, null, event);
        enqueued("run " + name, status, Stage.KERNEL, event);
    }

    private void enqueued(String action, int status, Stage stage, cl_event event) {
        Status.check(action, status);
        pending.add(new Command(stage, event));
    }

    ByteBuffer map(cl_mem buffer, long bytes) {
        long access = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
        return Status.checked(
                "map a buffer",
                status -> CL.clEnqueueMapBuffer(queue, buffer, true, access, 0, bytes, 0, null, null, status));
    }

    void unmap(cl_mem buffer, ByteBuffer mapped) {
        CL.clEnqueueUnmapMemObject(queue, buffer, mapped, 0, null, null);
        CL.clFinish(queue);
    }

    /** Sets the device to work on what has been enqueued. */
    void flush() {
        Status.check("submit commands", CL.clFlush(queue));
    }

    /** Waits for every command, and throws if one failed, which {@code clFinish} need not report. */
    void finish() {
        reads.forEach(Runnable::run);
        if (!pending.isEmpty()) {
            cl_event[] events = pending.stream().map(Command::event).toArray(cl_event[]::new);
            Status.check("complete a command", CL.clWaitForEvents(events.length, events));
        }
        if (profile != null) {
            for (Command command : pending) {
                long start = time(command.event(), CL.CL_PROFILING_COMMAND_START);
                profile.add(command.stage(), time(command.event(), CL.CL_PROFILING_COMMAND_END) - start);
            }
        }
        forget();
    }

    /** Waits until the device is idle, whatever comes of its commands. */
    void abandon() {
        if (!pending.isEmpty()) {
            CL.clFinish(queue);
        }
        forget();
    }

    private void forget() {
        pending.forEach(command -> CL.clReleaseEvent(command.event()));
        pending.clear();
        reads.clear();
    }

    private static long time(cl_event event, int moment) {
        InfoQuery nanos = (bytes, value, size) -> CL.clGetEventProfilingInfo(event, moment, bytes, value, size);
        return nanos.number();
    }

    @Override
    public void close() {
        CL.clReleaseCommandQueue(queue);
    }
}
