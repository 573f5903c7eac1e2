package dev.algsig.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.DeviceSegment.Range;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

/** When {@code auto} searches a segment on a device. */
class AutoDeviceTest {
    private static final int BYTES = 100_000_000;
    private static final double UPLOAD = AutoDevice.UPLOAD_NANOS_PER_BYTE * BYTES;
    private static final double NO_DEADLINE = Double.POSITIVE_INFINITY;

    private final DeviceSegment segment = newSegment();
    private final Gpu gpu = new Gpu();
    private final Dispatcher auto = Dispatcher.over(List.of(gpu));

    private static final class Gpu implements KernelProvider, SegmentKernels {
        boolean present = true;
        boolean automatic = true;
        boolean started;
        boolean holds;
        DeviceException failure;

        @Override
        public String name() {
            return "opencl";
        }

        @Override
        public long threshold(Operation operation) {
            return Long.MAX_VALUE;
        }

        @Override
        public boolean mayKeepSegments() {
            return present;
        }

        @Override
        public Availability start() {
            started = true;
            Object kernels = Proxy.newProxyInstance(
                    Kernels.class.getClassLoader(), new Class<?>[] {Kernels.class}, (_, _, _) -> this);
            return new Availability.Ready((Kernels) kernels, "a GPU", automatic);
        }

        @Override
        public boolean scan(DeviceSegment segment, Patterns patterns, long from, long to, Matches matches) {
            if (failure != null) {
                throw failure;
            }
            holds = true;
            return true;
        }

        @Override
        public boolean lookUp(DeviceSegment segment, Patterns patterns, List<Join> joins, Matches matches) {
            return scan(segment, patterns, 0, 0, matches);
        }

        @Override
        public boolean holds(DeviceSegment segment) {
            return holds;
        }

        @Override
        public double scanNanosPerByte() {
            return 0.01;
        }
    }

    private static DeviceSegment newSegment() {
        return new DeviceSegment(LogTables.of(8, 2), MemorySegment.NULL, (_, _) -> {}, new Range(0, BYTES), Range.NONE);
    }

    private boolean scans(Dispatcher dispatcher, double cpuNanos) throws IOException {
        return scans(dispatcher, cpuNanos, NO_DEADLINE);
    }

    private boolean scans(Dispatcher dispatcher, double cpuNanos, double nanosLeft) throws IOException {
        SegmentKernels device = dispatcher.device(cpuNanos, nanosLeft);
        return device != null && device.scan(segment, null, 0, BYTES, null);
    }

    @Test
    void theDriverStartsOnlyOnceHeavyWorkHasCostAsMuch() throws IOException {
        auto.kernels(Operation.SCAN, 1);
        for (int i = 0; i < 100_000; i++) {
            assertNull(auto.device(AutoDevice.LAUNCH_NANOS, NO_DEADLINE));
        }
        assertNull(auto.device(0.6 * AutoDevice.START_NANOS, NO_DEADLINE));
        assertFalse(gpu.started);
        assertTrue(scans(auto, 0.6 * AutoDevice.START_NANOS));
    }

    @Test
    void segmentsThatAreScannedOnceNeverStartTheDriver() throws IOException {
        auto.kernels(Operation.SCAN, 1);
        for (int i = 0; i < 1000; i++) {
            SegmentKernels device = auto.device(0.5 * UPLOAD, NO_DEADLINE);
            assertFalse(device != null && device.scan(newSegment(), null, 0, BYTES, null));
        }
        assertFalse(gpu.started);
    }

    @Test
    void aSearchThatIsShortOfTimeNeitherStartsTheDriverNorUploads() throws IOException {
        auto.kernels(Operation.SCAN, 1);
        for (int i = 0; i < 1000; i++) {
            assertFalse(scans(auto, UPLOAD, AutoDevice.START_NANOS));
        }
        assertFalse(gpu.started);
        auto.availability("opencl");
        assertFalse(scans(auto, UPLOAD, 1.5 * UPLOAD));
        assertTrue(scans(auto, UPLOAD, 3 * UPLOAD));
        assertTrue(scans(auto, UPLOAD, 1.5 * UPLOAD));
    }

    @Test
    void itNeverStartsWithoutASignOfAGpuAndNeverUsesAnotherDevice() throws IOException {
        gpu.present = false;
        auto.kernels(Operation.SCAN, 1);
        assertNull(auto.device(1e15, NO_DEADLINE));
        assertFalse(gpu.started);
        gpu.present = true;
        gpu.automatic = false;
        assertFalse(scans(auto, 1e15));
        assertNull(auto.device(1e15, NO_DEADLINE));
    }

    @Test
    void aSegmentIsUploadedOnceThatWouldHavePaidAndIsThenUsedForAnyGain() throws IOException {
        auto.availability("opencl");
        assertFalse(scans(auto, 0.6 * UPLOAD));
        assertTrue(scans(auto, 0.6 * UPLOAD));
        assertTrue(scans(auto, 0.02 * BYTES));
        assertFalse(scans(auto, 0.01 * BYTES));
        gpu.holds = false;
        assertFalse(scans(auto, 0.6 * UPLOAD));
        assertTrue(scans(auto.forcing("opencl"), 0));
    }

    @Test
    void afterAFailureAutoStaysOnTheCpuAndANamedBackendThrows() throws IOException {
        auto.availability("opencl");
        gpu.failure = new DeviceException("it was lost");
        assertFalse(scans(auto, 2 * UPLOAD));
        assertNull(auto.device(2 * UPLOAD, NO_DEADLINE));
        assertEquals(
                "a GPU; auto no longer uses it, because it was lost",
                ((Availability.Ready) auto.availability("opencl")).detail());
        assertSame(gpu.failure, assertThrows(DeviceException.class, () -> scans(auto.forcing("opencl"), 0)));
    }
}
