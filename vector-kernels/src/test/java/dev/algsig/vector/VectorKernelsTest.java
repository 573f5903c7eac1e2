package dev.algsig.vector;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.backend.Backend;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.testing.KernelContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf("dev.algsig.vector.Width#isRepeated")
class VectorKernelsTest extends KernelContract {
    @Override
    protected Kernels kernels() {
        return Dispatcher.of("vector").kernels(Operation.SCAN, 0);
    }

    /** The short inputs still take every kernel through several blocks. */
    @Override
    protected int longest() {
        return Width.isEmulated() ? 20_000 : super.longest();
    }

    @Override
    protected int rounds() {
        return Width.isEmulated() ? 16 : super.rounds();
    }

    @Test
    void runsAtTheWidthThatWasAskedFor() {
        assertEquals("Vector API, " + Width.TESTED + "-bit vectors", Backend.VECTOR.detail());
    }
}
