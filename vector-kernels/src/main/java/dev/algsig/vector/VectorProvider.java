package dev.algsig.vector;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.algsig.kernel.Availability;
import dev.algsig.kernel.KernelProvider;
import dev.algsig.kernel.OffHeapStaging;
import dev.algsig.kernel.Operation;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;

/** Offers the vector kernels, but only where they compile to SIMD: elsewhere they are far slower than scalar code. */
public final class VectorProvider implements KernelProvider {
    public VectorProvider() {}

    @Override
    public String name() {
        return "vector";
    }

    /** Every kernel overtakes the scalar one between 128 and 512 bytes, as {@code bin/bench T1} shows. */
    @Override
    public long threshold(Operation operation) {
        return 256;
    }

    @Override
    public Availability start() {
        loadVectorApi();
        try {
            Class.forName("jdk.incubator.vector.Vector", false, VectorProvider.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            return new Availability.Missing(
                    "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector");
        }
        if (!hasC2()) {
            return new Availability.Missing(
                    "HotSpot's C2 compiler is absent or off, and without it vector code is slower than"
                            + " scalar; remove options such as -Xint and -XX:TieredStopAtLevel");
        }
        if (Lanes.HARDWARE_BITS < 128 || ByteOrder.nativeOrder() != LITTLE_ENDIAN) {
            return new Availability.Missing("it needs a little-endian CPU with vectors of at least 128 bits");
        }
        boolean automatic = !lacksAvx();
        String detail = "Vector API, " + 8 * Lanes.WIDTH + "-bit vectors"
                + (automatic ? "" : "; without AVX, auto does not use it");
        return new Availability.Ready(new OffHeapStaging(new VectorKernels()), detail, automatic);
    }

    /**
     * Loads the Vector API into a JVM that started without it, if that JVM exports {@code jdk.internal.module} to the class path, as the
     * command's does. {@code --add-modules} would print a warning on every run, and cost an AOT cache its linked classes.
     */
    private static void loadVectorApi() {
        Module own = VectorProvider.class.getModule();
        // A named module could not read one that is loaded after it.
        if (own.isNamed() || !Object.class.getModule().isExported("jdk.internal.module", own)) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException _) {
            // The backend then reports that the module is missing, and how to add it.
        }
    }

    /** On x86 without AVX, C2 leaves some of our operations to Java code, which encodes far more slowly than scalar kernels. */
    private static boolean lacksAvx() {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseAVX")
                    .getValue()
                    .equals("0");
        } catch (IllegalArgumentException _) {
            // Only x86 has the option.
            return false;
        }
    }

    private static boolean hasC2() {
        String mode = System.getProperty("java.vm.info", "");
        HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (hotSpot == null || mode.contains("interpreted") || mode.contains("emulated-client")) {
            return false;
        }
        return hotSpot.getVMOption("TieredCompilation").getValue().equals("false")
                || (hotSpot.getVMOption("TieredStopAtLevel").getValue().equals("4")
                        && !hotSpot.getVMOption("CompilationMode").getValue().equals("quick-only"));
    }
}
