package dev.algsig.vector;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Backend;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.testing.KernelContract;
import org.junit.jupiter.api.Test;

class VectorKernelsTest extends KernelContract {
    @Override
    protected Kernels kernels() {
        return Dispatcher.of("vector").kernels(Operation.SCAN, 0);
    }

    @Test
    void runsAtTheWidthThatWasAskedFor() {
        assertEquals(
                "Vector API, " + System.getProperty("algsig.vector.bits") + "-bit vectors", Backend.VECTOR.detail());
    }
}
