package dev.algsig.opencl;

import org.junit.jupiter.api.BeforeAll;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.testing.KernelContract;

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
