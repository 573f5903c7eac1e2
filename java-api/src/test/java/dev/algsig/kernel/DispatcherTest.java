package dev.algsig.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private final List<String> started = new ArrayList<>();
    private int deviceCalls;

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
    void oneLargeCallStartsDeferredBackendsForGood() {
        Availability.Ready c = ready(true);
        Dispatcher auto = Dispatcher.over(List.of(provider("native", 0, () -> c)));
        long most = Dispatcher.MAX_DEFERRED_CALL_BYTES;
        auto.deferBackends(10 * most);
        assertEquals("scalar", auto.kernels(Operation.SCAN, most).name());
        assertSame(c.kernels(), auto.kernels(Operation.SCAN, most + 1));
        assertSame(c.kernels(), auto.kernels(Operation.SCAN, 1));
    }

    @Test
    void autoUsesAGpuForLargeWorkOnlyInPlaceOfScalarKernels() {
        Availability.Ready gpu = failingGpu(new DeviceException("unused"));
        Dispatcher auto = Dispatcher.over(List.of(
                provider("opencl", 1000, () -> gpu),
                provider("vector", 100, () -> new Availability.Missing("no module"))));
        assertSame(Dispatcher.of("scalar").kernels(Operation.ENCODE, 999), auto.kernels(Operation.ENCODE, 999));
        assertEquals("opencl", auto.kernels(Operation.ENCODE, 1000).name());
    }

    @Test
    void portableKernelsRankBelowVectorsAndAboveADevice() {
        Availability.Ready portable = new Availability.Ready(ready(true).kernels(), "portable C", true, true);
        Availability.Ready vector = ready(true);
        KernelProvider c = provider("native", 0, () -> portable);
        KernelProvider gpu = provider("opencl", 0, () -> ready(true));

        Dispatcher auto = Dispatcher.over(List.of(c, gpu, provider("vector", 100, () -> vector)));
        assertSame(vector.kernels(), auto.kernels(Operation.ENCODE, 100));
        assertSame(portable.kernels(), auto.kernels(Operation.ENCODE, 99));
        assertSame(portable.kernels(), auto.forcing("native").kernels(Operation.ENCODE, 100));

        Dispatcher slowVectors = Dispatcher.over(List.of(c, gpu, provider("vector", 0, () -> ready(false))));
        assertSame(portable.kernels(), slowVectors.kernels(Operation.ENCODE, 100));
        assertFalse(started.contains("opencl"));
    }

    /** Returns a device whose kernels spoil their output, and then throw. */
    private Availability.Ready failingGpu(RuntimeException failure) {
        Object kernels = Proxy.newProxyInstance(
                Kernels.class.getClassLoader(), new Class<?>[] {Kernels.class}, (_, method, arguments) -> {
                    if (method.getName().equals("name")) {
                        return "opencl";
                    }
                    deviceCalls++;
                    ((MemorySegment) arguments[2]).fill((byte) -1);
                    throw failure;
                });
        return new Availability.Ready((Kernels) kernels, "a GPU", true);
    }

    private static byte[] encoded(Kernels kernels) {
        byte[] cas = new byte[3];
        kernels.encode(
                LogTables.of(8, 2), MemorySegment.ofArray(new byte[] {1, 2, 3}), MemorySegment.ofArray(cas), 0, 0);
        return cas;
    }

    @Test
    void afterADeviceFailsAutoRepeatsTheCallOnTheCpuAndStaysThere() {
        DeviceException failure = new DeviceException("it ran out of memory");
        Dispatcher auto = Dispatcher.over(List.of(provider("opencl", 0, () -> failingGpu(failure))));
        Kernels held = auto.kernels(Operation.ENCODE, 3);
        assertArrayEquals(encoded(ScalarKernels.INSTANCE), encoded(held));
        assertArrayEquals(encoded(ScalarKernels.INSTANCE), encoded(held));
        assertEquals(1, deviceCalls);
        assertEquals("scalar", held.name());
        assertTrue(auto.isScalar(Operation.ENCODE, 3));
        assertEquals(
                "a GPU; auto no longer uses it, because it ran out of memory",
                ((Availability.Ready) auto.availability("opencl")).detail());

        Kernels named = auto.forcing("opencl").kernels(Operation.ENCODE, 3);
        assertSame(failure, assertThrows(DeviceException.class, () -> encoded(named)));
    }

    @Test
    void aCallersMistakeIsNotHeldAgainstTheDevice() {
        IllegalStateException closed = new IllegalStateException("Already closed");
        Dispatcher auto = Dispatcher.over(List.of(provider("opencl", 0, () -> failingGpu(closed))));
        assertSame(closed, assertThrows(IllegalStateException.class, () -> encoded(auto.kernels(Operation.ENCODE, 3))));
        assertEquals("opencl", auto.kernels(Operation.ENCODE, 3).name());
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
