package dev.algsig.kernel;

import dev.algsig.testing.KernelContract;

class ScalarKernelsTest extends KernelContract {
    @Override
    protected Kernels kernels() {
        return ScalarKernels.INSTANCE;
    }
}
