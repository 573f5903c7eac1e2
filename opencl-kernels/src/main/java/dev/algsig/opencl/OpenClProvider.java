package dev.algsig.opencl;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.algsig.kernel.Availability;
import dev.algsig.kernel.KernelProvider;
import dev.algsig.kernel.Operation;
import java.nio.ByteOrder;

/** Offers the OpenCL kernels. Nothing here but {@link #start} may touch a class that names JOCL. */
public final class OpenClProvider implements KernelProvider {
    /** A driver takes a good part of a second to start, in which scalar kernels encode about this much. */
    private static final long PAYS_FOR_A_GPU = 1L << 30;

    private final boolean mayHaveGpu;

    public OpenClProvider() {
        this(GpuHint.isPresent());
    }

    OpenClProvider(boolean mayHaveGpu) {
        this.mayHaveGpu = mayHaveGpu;
    }

    @Override
    public String name() {
        return "opencl";
    }

    @Override
    public long threshold(Operation operation) {
        // The CPU scans, searches, joins or signs pages in less time than it takes to copy them.
        boolean worthCopying = operation != Operation.SCAN
                && operation != Operation.FIND
                && operation != Operation.APPROXIMATE
                && operation != Operation.JOIN
                && operation != Operation.SIGN_PAGES;
        return mayHaveGpu && worthCopying ? PAYS_FOR_A_GPU : Long.MAX_VALUE;
    }

    @Override
    public boolean mayKeepSegments() {
        return mayHaveGpu && !Settings.isCacheOff();
    }

    @Override
    public Availability start() {
        if (ByteOrder.nativeOrder() != LITTLE_ENDIAN) {
            return new Availability.Missing("it needs a little-endian CPU");
        }
        try {
            return open();
        } catch (IllegalStateException e) {
            return new Availability.Missing(String.valueOf(e.getMessage()));
        }
    }

    private static Availability open() {
        Devices devices = Devices.find();
        Device device = devices.chosen();
        return new Availability.Ready(
                new OpenClKernels(device, Limits.of(device), null),
                "using device " + devices.all().indexOf(device) + "; devices are " + devices,
                device.kind().isGpu());
    }
}
