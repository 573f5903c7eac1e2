package dev.algsig.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jocl.CL;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** A device that can run the kernels. */
record Device(cl_platform_id platform, cl_device_id id, String name, Kind kind) {
    private static final Pattern TOO_OLD = Pattern.compile("OpenCL C 1\\.[01]\\b");

    /** Best first. */
    enum Kind {
        GPU("GPU"),
        INTEGRATED_GPU("integrated GPU"),
        ACCELERATOR("accelerator"),
        CPU("CPU");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        static Kind of(long type, boolean sharesHostMemory) {
            // An emulator claims every type at once.
            if ((type & CL.CL_DEVICE_TYPE_CPU) != 0) {
                return CPU;
            }
            if ((type & CL.CL_DEVICE_TYPE_GPU) != 0) {
                return sharesHostMemory ? INTEGRATED_GPU : GPU;
            }
            return ACCELERATOR;
        }

        boolean isGpu() {
            return this == GPU || this == INTEGRATED_GPU;
        }
    }

    /** Returns the platform's usable devices. A driver whose hardware is absent has none. */
    static List<Device> on(cl_platform_id platform) {
        int[] count = new int[1];
        if (CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count) != CL.CL_SUCCESS || count[0] == 0) {
            return List.of();
        }
        cl_device_id[] ids = new cl_device_id[count[0]];
        if (CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, ids.length, ids, null) != CL.CL_SUCCESS) {
            return List.of();
        }
        return usable(platform, List.of(ids));
    }

    static List<Device> usable(cl_platform_id platform, List<cl_device_id> ids) {
        List<Device> usable = new ArrayList<>();
        for (cl_device_id id : ids) {
            try {
                if (isUsable(id)) {
                    usable.add(describe(platform, id));
                }
            } catch (IllegalStateException _) {
                // A device that cannot answer is not usable, and must not hide those of other drivers.
            }
        }
        return usable;
    }

    @SuppressWarnings("deprecation") // Later versions of OpenCL deprecate the query, but still answer it.
    private static Device describe(cl_platform_id platform, cl_device_id id) {
        Kind kind = Kind.of(info(id, CL.CL_DEVICE_TYPE).number(), has(id, CL.CL_DEVICE_HOST_UNIFIED_MEMORY));
        return new Device(platform, id, info(id, CL.CL_DEVICE_NAME).text(), kind);
    }

    private static boolean isUsable(cl_device_id id) {
        // OpenCL 1.0 cannot be asked for its language's version.
        return !info(id, CL.CL_DEVICE_VERSION).text().startsWith("OpenCL 1.0")
                && !TOO_OLD.matcher(info(id, CL.CL_DEVICE_OPENCL_C_VERSION).text())
                        .lookingAt()
                && has(id, CL.CL_DEVICE_AVAILABLE)
                && has(id, CL.CL_DEVICE_COMPILER_AVAILABLE)
                && has(id, CL.CL_DEVICE_ENDIAN_LITTLE);
    }

    private static boolean has(cl_device_id id, int property) {
        return info(id, property).number() != 0;
    }

    private static InfoQuery info(cl_device_id id, int property) {
        return (bytes, value, size) -> CL.clGetDeviceInfo(id, property, bytes, value, size);
    }

    long number(int property) {
        return info(id, property).number();
    }

    @Override
    public String toString() {
        return name + " (" + kind.label + ")";
    }
}
