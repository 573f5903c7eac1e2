package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.jspecify.annotations.Nullable;

/** All that one piece needs on its way through the device. One thread at a time uses a lane. */
final class Lane implements AutoCloseable {
    private record KernelName(Program program, String name) {}

    final CommandQueue queue;
    final StagedBuffer input;
    final StagedBuffer output;

    /** Stand-ins for those two, which are a caller's own memory for the time of one piece. */
    final BorrowedBuffer borrowedInput;

    final BorrowedBuffer borrowedOutput;

    /** For whatever describes the input. */
    final StagedBuffer parameters;

    /** For symbols between two kernels. */
    final DeviceBuffer work;

    /** For a value from each work-group. */
    final DeviceBuffer carries;

    final PowerTable powers;
    final PowerTable inversePowers;

    private final Context context;
    private final Map<KernelName, cl_kernel> kernels = new HashMap<>();

    Lane(Context context, @Nullable Profile profile) {
        this.context = context;
        queue = new CommandQueue(context, profile);
        input = new StagedBuffer(context, queue);
        output = new StagedBuffer(context, queue);
        borrowedInput = new BorrowedBuffer(context, CL.CL_MEM_READ_ONLY);
        borrowedOutput = new BorrowedBuffer(context, CL.CL_MEM_READ_WRITE);
        parameters = new StagedBuffer(context, queue);
        work = new DeviceBuffer(context);
        carries = new DeviceBuffer(context);
        powers = new PowerTable(new StagedBuffer(context, queue), false);
        inversePowers = new PowerTable(new StagedBuffer(context, queue), true);
    }

    Limits limits() {
        return context.limits();
    }

    /** Tells whether the device can transfer to and from a caller's memory directly. */
    boolean isPinned(MemorySegment memory) {
        return context.pinned().contains(memory);
    }

    int groupItems(LogTables field) {
        return context.program(field).groupItems();
    }

    Tiling tile(LogTables field, int bytes) {
        int tileBytes = groupItems(field) * context.limits().spanBytes();
        return new Tiling(Math.ceilDiv(bytes, tileBytes), tileBytes);
    }

    /** Enqueues a kernel on so many work-groups. Its arguments are ints, longs and {@link DeviceBuffer}s. */
    void run(LogTables field, String name, int groups, Object... arguments) {
        Program program = context.program(field);
        cl_kernel kernel = kernels.computeIfAbsent(new KernelName(program, name), _ -> program.newKernel(name));
        for (int i = 0; i < arguments.length; i++) {
            int status = switch (arguments[i]) {
                case DeviceBuffer buffer -> CL.clSetKernelArg(kernel, i, Sizeof.cl_mem, Pointer.to(buffer.memory()));
                case Long wide -> CL.clSetKernelArg(kernel, i, Sizeof.cl_long, Pointer.to(new long[] {wide}));
                default -> CL.clSetKernelArg(kernel, i, Sizeof.cl_int, Pointer.to(new int[] {(Integer) arguments[i]}));
            };
            Status.check("set a kernel's argument", status);
        }
        queue.run(name, kernel, groups, program.groupItems());
    }

    @Override
    public void close() {
        kernels.values().forEach(CL::clReleaseKernel);
        List.of(input, output, borrowedInput, borrowedOutput, parameters, work, carries)
                .forEach(DeviceBuffer::close);
        powers.close();
        inversePowers.close();
        queue.close();
    }
}
