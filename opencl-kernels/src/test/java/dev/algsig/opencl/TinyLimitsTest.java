package dev.algsig.opencl;

import dev.algsig.kernel.Kernels;
import dev.algsig.testing.KernelContract;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** A GPU's spans and pinned memory, in pieces that are shorter than many n-grams and end inside a tile, with more tiles than items. */
class TinyLimitsTest extends KernelContract {
    private static OpenClKernels kernels;

    @BeforeAll
    static void open() {
        kernels = new OpenClKernels(Driver.device(), new Limits(1008, 4, 16, 2, false), null);
    }

    @AfterAll
    static void close() {
        if (kernels != null) {
            kernels.close();
        }
    }

    @Override
    protected Kernels kernels() {
        return kernels;
    }

    @Override
    protected int longest() {
        return 70_000;
    }

    @Override
    protected int rounds() {
        return 70;
    }
}
