package dev.algsig.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.algsig.field.table.LogTables;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/** The kernels, compiled for one size of symbol. */
final class Program implements AutoCloseable {
    /** Names the program for kernels that work on bytes and need no field. */
    static final LogTables BYTES = LogTables.of(8, 2);

    /** Each file may use those before it. */
    private static final List<String> FILES = List.of(
            "span.cl",
            "field.cl",
            "records.cl",
            "full.cl",
            "partial.cl",
            "grams.cl",
            "scan.cl",
            "find.cl",
            "approximate.cl",
            "join.cl",
            "pages.cl",
            "resident.cl");

    private final cl_program program;
    private final int groupItems;

    Program(cl_context context, Device device, Limits limits, LogTables field, String source) {
        program = Status.checked(
                "read the kernels",
                status -> CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, status));
        try {
            build(device, limits, field);
            groupItems = largestGroup(device, limits.groupItems());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns all the files as one text, marked so that a build log names each file's own lines. */
    static String source() {
        StringBuilder source = new StringBuilder();
        for (String file : FILES) {
            try (InputStream in = requireNonNull(Program.class.getResourceAsStream(file), file)) {
                source.append("#line 1 \"").append(file).append("\"\n").append(new String(in.readAllBytes(), UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return source.toString();
    }

    private void build(Device device, Limits limits, LogTables field) {
        // Without -w, some drivers count their warnings on stderr.
        String options = "-cl-std=CL1.2 -w -DBITS=" + field.bits() + " -DPOLYNOMIAL=" + field.polynomial()
                + " -DWORDS=" + limits.spanBytes() / Integer.BYTES + " -DMOST_ITEMS=" + limits.groupItems()
                + " -DMARGIN=" + Tiling.MARGIN + " -DCELL=" + RecordLayout.CELL;
        cl_device_id[] ids = {device.id()};
        int status = SignalHandlers.keptThrough(() -> CL.clBuildProgram(program, 1, ids, options, null, null));
        if (status != CL.CL_SUCCESS) {
            InfoQuery log = (bytes, value, size) ->
                    CL.clGetProgramBuildInfo(program, device.id(), CL.CL_PROGRAM_BUILD_LOG, bytes, value, size);
            throw new IllegalStateException("the kernels did not build for " + device + " ("
                    + CL.stringFor_errorCode(status) + "); install a newer driver, or choose another device with "
                    + Devices.VARIABLE + ". Build log: " + log.text());
        }
    }

    /** A kernel that needs many registers may allow fewer items than its device does. */
    private int largestGroup(Device device, long most) {
        InfoQuery names =
                (bytes, value, size) -> CL.clGetProgramInfo(program, CL.CL_PROGRAM_KERNEL_NAMES, bytes, value, size);
        for (String name : names.text().split(";", -1)) {
            cl_kernel kernel = newKernel(name);
            try {
                InfoQuery items = (bytes, value, size) -> CL.clGetKernelWorkGroupInfo(
                        kernel, device.id(), CL.CL_KERNEL_WORK_GROUP_SIZE, bytes, value, size);
                most = Math.min(most, items.number());
            } finally {
                CL.clReleaseKernel(kernel);
            }
        }
        return (int) Long.highestOneBit(most);
    }

    /** Returns the size of work-group with which every kernel runs. */
    int groupItems() {
        return groupItems;
    }

    /** Returns a kernel object, which only one thread at a time may use. The caller releases it. */
    cl_kernel newKernel(String name) {
        return Status.checked("create the kernel " + name, status -> CL.clCreateKernel(program, name, status));
    }

    @Override
    public void close() {
        CL.clReleaseProgram(program);
    }
}
