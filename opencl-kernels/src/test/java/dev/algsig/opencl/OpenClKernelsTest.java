package dev.algsig.opencl;

import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.testing.KernelContract;
import org.junit.jupiter.api.BeforeAll;

class OpenClKernelsTest extends KernelContract {
    @BeforeAll
    static void requireDriver() {
        Driver.require();
    }

    @Override
    protected Kernels kernels() {
        return Dispatcher.of("opencl").kernels(Operation.SCAN, 0);
    }
}
