package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.algsig.backend.Backend;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A command ends before vector code is compiled, so no size of input may reach it while native code can run. */
class BackendChoiceTest {
    @ParameterizedTest
    @EnumSource(Operation.class)
    void autoGoesFromScalarStraightToNative(Operation operation) {
        assumeTrue(Backend.NATIVE.isAvailable() || "true".equals(System.getenv("CI")), Backend.NATIVE.detail());
        Dispatcher auto = Dispatcher.of("auto");
        for (long bytes = 0; bytes < 1 << 16; bytes++) {
            assertNotEquals("vector", auto.kernels(operation, bytes).name());
        }
        assertEquals("native", auto.kernels(operation, 1 << 16).name());
    }
}
