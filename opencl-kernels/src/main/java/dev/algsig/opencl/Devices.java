package dev.algsig.opencl;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.cl_platform_id;

/** The machine's usable devices, GPUs first. There is at least one. */
record Devices(List<Device> all) {
    static final String VARIABLE = "ALGSIG_OPENCL_DEVICE";
    static final String INSTALL = "install your GPU's OpenCL driver, or PoCL to run on the CPU"
            + " (on Debian: ocl-icd-libopencl1, with nvidia-opencl-icd, intel-opencl-icd, AMD's ROCm or"
            + " pocl-opencl-icd)";

    Devices {
        if (all.isEmpty()) {
            throw new IllegalStateException(
                    "no little-endian device with an OpenCL C 1.2 compiler was found; " + INSTALL);
        }
        all = all.stream().sorted(Comparator.comparing(Device::kind)).toList();
    }

    /** Loads JOCL and the drivers, or throws an {@link IllegalStateException} that says what to install. */
    static Devices find() {
        return SignalHandlers.keptThrough(Devices::list);
    }

    private static Devices list() {
        Jocl.load();
        int[] count = new int[1];
        if (CL.clGetPlatformIDs(0, null, count) != CL.CL_SUCCESS || count[0] == 0) {
            throw new IllegalStateException("no OpenCL driver was found; " + INSTALL);
        }
        cl_platform_id[] platforms = new cl_platform_id[count[0]];
        Status.check("list platforms", CL.clGetPlatformIDs(platforms.length, platforms, null));
        return new Devices(Stream.of(platforms)
                .flatMap(platform -> Device.on(platform).stream())
                .toList());
    }

    /** Returns the device that the user's settings name, or else the best. */
    Device chosen() {
        return choose(Settings.device());
    }

    /** Returns the device with that number, or else the first with that text in its name. Blank text gives the best. */
    Device choose(String choice) {
        String wanted = choice.strip().toLowerCase(Locale.ROOT);
        boolean byNumber = wanted.matches("[0-9]{1,2}");
        for (int i = 0; i < all.size(); i++) {
            Device device = all.get(i);
            if (byNumber
                    ? i == Integer.parseInt(wanted)
                    : device.toString().toLowerCase(Locale.ROOT).contains(wanted)) {
                return device;
            }
        }
        throw new IllegalStateException("there is no OpenCL device '" + choice + "'; choose from " + this);
    }

    @Override
    public String toString() {
        return IntStream.range(0, all.size())
                .mapToObj(i -> i + ": " + all.get(i))
                .collect(Collectors.joining(", "));
    }
}
