package dev.algsig.opencl;

import static org.jocl.CL.CL_DEVICE_TYPE_CPU;
import static org.jocl.CL.CL_DEVICE_TYPE_GPU;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.opencl.Device.Kind;
import java.util.List;
import org.jocl.cl_device_id;
import org.junit.jupiter.api.Test;

/** The choice and the limits of devices that the machine need not have. */
class DevicesTest {
    private static Device device(String name, Kind kind) {
        return new Device(null, null, name, kind);
    }

    @Test
    void gpusComeFirstAndAnyDeviceCanBeChosen() {
        Devices devices = new Devices(List.of(
                device("PoCL", Kind.CPU), device("Iris 540", Kind.INTEGRATED_GPU), device("Radeon 610", Kind.GPU)));
        assertEquals("0: Radeon 610 (GPU), 1: Iris 540 (integrated GPU), 2: PoCL (CPU)", devices.toString());
        assertEquals("Radeon 610", devices.choose("").name());
        assertEquals("Iris 540", devices.choose("1").name());
        assertEquals("Iris 540", devices.choose("540").name());
        assertEquals("PoCL", devices.choose(" cpu ").name());
        assertThrows(IllegalStateException.class, () -> devices.choose("6"));
    }

    @Test
    void noDeviceSaysWhatToInstall() {
        String reason = assertThrows(IllegalStateException.class, () -> new Devices(List.of()))
                .getMessage();
        assertTrue(reason.contains("install your GPU's OpenCL driver"), reason);
    }

    @Test
    void aDeviceThatCannotAnswerHidesNoOther() {
        Device real = Driver.device();
        assertEquals(List.of(real), Device.usable(real.platform(), List.of(new cl_device_id(), real.id())));
    }

    @Test
    void anEmulatorIsNoGpu() {
        assertTrue(Kind.of(CL_DEVICE_TYPE_GPU, true).isGpu());
        assertFalse(Kind.of(CL_DEVICE_TYPE_GPU | CL_DEVICE_TYPE_CPU, false).isGpu());
    }

    @Test
    void eachLimitOfADeviceIsRespected() {
        long plenty = 1L << 34;
        assertEquals(new Limits(4 << 20, 256, 16, 4, false), Limits.within(Kind.GPU, plenty, plenty, 32 << 10, 1024));
        assertEquals(
                128 << 10,
                Limits.within(Kind.GPU, 1 << 20, plenty, 32 << 10, 1024).pieceBytes());
        assertEquals(
                512 << 10,
                Limits.within(Kind.GPU, plenty, 128 << 20, 32 << 10, 1024).pieceBytes());
        assertEquals(32, Limits.within(Kind.GPU, plenty, plenty, 1024, 1024).groupItems());
        assertEquals(1, Limits.within(Kind.CPU, plenty, plenty, 32 << 10, 1).groupItems());
    }
}
