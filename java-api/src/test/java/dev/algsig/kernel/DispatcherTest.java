package dev.algsig.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private final List<String> started = new ArrayList<>();

    private KernelProvider provider(String name, long threshold, Supplier<Availability> outcome) {
        return new KernelProvider() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public long threshold(Operation operation) {
                return threshold;
            }

            @Override
            public Availability start() {
                started.add(name);
                return outcome.get();
            }
        };
    }

    private static Availability.Ready ready(boolean automatic) {
        return new Availability.Ready(new OffHeapStaging(ScalarKernels.INSTANCE), "a test double", automatic);
    }

    @Test
    void autoPicksBySizeAndStartsOnlyWhatItNeeds() {
        Availability.Ready vector = ready(true);
        Availability.Ready c = ready(true);
        Dispatcher auto = Dispatcher.over(List.of(
                provider("opencl", 2000, () -> ready(true)),
                provider("vector", 100, () -> vector),
                provider("native", 1000, () -> c)));

        assertSame(Dispatcher.of("scalar").kernels(Operation.ENCODE, 99), auto.kernels(Operation.ENCODE, 99));
        assertSame(vector.kernels(), auto.kernels(Operation.ENCODE, 999));
        assertEquals(List.of("vector"), started);
        assertSame(c.kernels(), auto.kernels(Operation.ENCODE, 5000));
        assertEquals(List.of("vector", "native"), started);
    }

    @Test
    void deferredBackendsStartOnceTheWorkAddsUp() {
        Availability.Ready c = ready(true);
        Dispatcher auto = Dispatcher.over(List.of(provider("native", 0, () -> c)));
        auto.deferBackends(1000);
        assertFalse(auto.isScalar(Operation.SCAN, 5000));
        assertEquals("scalar", auto.kernels(Operation.ENCODE, 600).name());
        assertEquals(List.of(), started);
        assertSame(c.kernels(), auto.forcing("native").kernels(Operation.ENCODE, 1));
        assertSame(c.kernels(), auto.kernels(Operation.ENCODE, 600));
    }

    @Test
    void autoUsesAGpuForLargeWorkOnlyInPlaceOfScalarKernels() {
        Availability.Ready gpu = ready(true);
        Dispatcher auto = Dispatcher.over(List.of(
                provider("opencl", 1000, () -> gpu),
                provider("vector", 100, () -> new Availability.Missing("no module"))));
        assertSame(Dispatcher.of("scalar").kernels(Operation.ENCODE, 999), auto.kernels(Operation.ENCODE, 999));
        assertSame(gpu.kernels(), auto.kernels(Operation.ENCODE, 1000));
    }

    @Test
    void aNamedBackendRunsWhereAutoWouldNotUseIt() {
        Availability.Ready device = ready(false);
        Dispatcher auto = Dispatcher.over(List.of(provider("opencl", 1000, () -> device)));
        assertSame(Dispatcher.of("scalar").kernels(Operation.ENCODE, 5000), auto.kernels(Operation.ENCODE, 5000));
        assertSame(device.kernels(), auto.forcing("opencl").kernels(Operation.ENCODE, 1));
    }

    @Test
    void aLinkageErrorBecomesAReasonAndIsNotRetried() {
        Dispatcher auto = Dispatcher.over(List.of(provider("native", 0, () -> {
            throw new UnsatisfiedLinkError("bad ELF header");
        })));
        assertSame(Dispatcher.of("scalar").kernels(Operation.SCAN, 5000), auto.kernels(Operation.SCAN, 5000));
        String reason = assertThrows(IllegalStateException.class, () -> auto.forcing("native"))
                .getMessage();
        assertTrue(reason.contains("bad ELF header"), reason);
        assertEquals(List.of("native"), started);
    }
}
