package dev.algsig.opencl;

import java.io.File;
import java.util.List;

/** Tells, without loading a driver, whether it is worth looking for a GPU. */
final class GpuHint {
    /** The device files of NVIDIA, AMD, any driver with a render node, WSL, Mali and NVIDIA's Tegra. */
    private static final List<String> LINUX_NODES =
            List.of("/dev/nvidiactl", "/dev/kfd", "/dev/dri", "/dev/dxg", "/dev/mali0", "/dev/nvmap");

    private GpuHint() {}

    static boolean isPresent() {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            return true;
        }
        for (String node : LINUX_NODES) {
            if (new File(node).exists()) {
                return true;
            }
        }
        return false;
    }
}
