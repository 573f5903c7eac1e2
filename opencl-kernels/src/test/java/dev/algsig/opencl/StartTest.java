package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.kernel.Availability;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.kernel.Operation;
import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the backend starts, what it says if it cannot, and what it leaves of the process. */
class StartTest {
    @TempDir
    Path folder;

    static final class CpuWork {
        private CpuWork() {}

        public static void main(String[] arguments) throws IOException {
            CasCodec codec = CasCodec.full(GaloisField.of(8));
            codec.decode(codec.encode(new byte[64 << 20]));
            try (Store store = Store.create(Path.of(System.getProperty("store")), StoreSettings.defaults());
                    StoreWriter writer = store.writer()) {
                writer.add("", "some text ".repeat(100_000));
                writer.commit();
                try (Snapshot snapshot = store.snapshot()) {
                    snapshot.countMatches(Query.of(List.of("x", "text some text some text some text some other")));
                }
            }
        }
    }

    static final class Detail {
        private Detail() {}

        public static void main(String[] arguments) {
            System.out.println(Backend.OPENCL.isAvailable() + " " + Backend.OPENCL.detail());
            System.out.println("auto "
                    + Dispatcher.of("auto").kernels(Operation.ENCODE, 1L << 40).name());
        }
    }

    static final class NoTemporaryFolder {
        private NoTemporaryFolder() {}

        public static void main(String[] arguments) {
            System.setProperty("java.io.tmpdir", System.getProperty("file"));
            Detail.main(arguments);
        }
    }

    static final class Division {
        private Division() {}

        public static void main(String[] arguments) {
            CasCodec.builder().backend(Backend.OPENCL).build().encode(new byte[10_000]);
            try {
                System.out.println(7 / arguments.length);
            } catch (ArithmeticException e) {
                System.out.println("refused");
            }
        }
    }

    static final class NeedsDriver {
        private NeedsDriver() {}

        public static void main(String[] arguments) {
            System.out.print(
                    assertThrows(Throwable.class, Driver::require).getClass().getSimpleName());
        }
    }

    @ParameterizedTest
    @CsvSource({"true, AssertionFailedError", "false, TestAbortedException"})
    @EnabledOnOs(OS.LINUX)
    void withNoDriverTestsFailInCiAndAreSkippedElsewhere(String ci, String outcome) throws Exception {
        assertEquals(
                outcome, Child.run(folder, NeedsDriver.class, Map.of("OCL_ICD_VENDORS", folder.toString(), "CI", ci)));
    }

    @Test
    void workOnTheCpuLoadsNeitherJoclNorTheDeviceCache() throws Exception {
        String classes =
                Child.run(folder, CpuWork.class, Map.of(), "-verbose:class", "-Dstore=" + folder.resolve("store"));
        assertTrue(classes.contains(OpenClProvider.class.getName()));
        for (String name : List.of("org.jocl", "AutoDevice", "DeviceScan", "DeviceLookups", "SegmentCache")) {
            assertFalse(classes.contains(name), name);
        }
    }

    @Test
    void autoLooksForAGpuOnlyForHugeWorkOnAMachineThatMayHaveOne() {
        for (Operation operation : Operation.values()) {
            assertEquals(Long.MAX_VALUE, new OpenClProvider(false).threshold(operation));
            assertTrue(new OpenClProvider(true).threshold(operation) >= 1 << 30);
        }
        assertEquals(1 << 30, new OpenClProvider(true).threshold(Operation.ENCODE));
        assertEquals(Long.MAX_VALUE, new OpenClProvider(true).threshold(Operation.SCAN));
        assertEquals(Long.MAX_VALUE, new OpenClProvider(true).threshold(Operation.FIND));
    }

    @Test
    void withoutACacheAutoStartsNoDriverForSearches() {
        assertTrue(new OpenClProvider(true).mayKeepSegments());
        System.setProperty("algsig.opencl.cache", "0");
        try {
            assertFalse(new OpenClProvider(true).mayKeepSegments());
        } finally {
            System.clearProperty("algsig.opencl.cache");
        }
    }

    @Test
    void onlyAGpuIsAutomatic() {
        boolean gpu = Driver.device().kind().isGpu();
        assertEquals(gpu, ((Availability.Ready) Dispatcher.of("auto").availability("opencl")).automatic());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withNoDriverItSaysWhatToInstallAndAutoGoesOn() throws Exception {
        String output = Child.run(folder, Detail.class, Map.of("OCL_ICD_VENDORS", folder.toString()));
        assertTrue(output.matches("(?s)false .*install.*pocl-opencl-icd.*auto scalar\n"), output);
    }

    @Test
    void withNowhereToUnpackJoclItNamesTheSetting() throws Exception {
        String output = Child.run(folder, NoTemporaryFolder.class, Map.of(), "-Dfile=" + folder.resolve("stdout"));
        assertTrue(output.startsWith("false JOCL's native library") && output.contains("java.io.tmpdir"), output);
    }

    @Test
    void anUnknownDeviceListsTheKnownOnes() throws Exception {
        String known = Driver.device().toString();
        String output = Child.run(folder, Detail.class, Map.of(Devices.VARIABLE, "abacus"));
        assertTrue(output.startsWith("false there is no OpenCL device 'abacus'") && output.contains(known), output);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aHalfWrittenCopyOfJoclIsNotLoaded() throws Exception {
        Driver.require();
        for (String cpu : List.of("x86_64", "arm64")) {
            Files.writeString(folder.resolve("libJOCL_2_0_6-linux-" + cpu + ".so"), "\177ELF");
        }
        String output = Child.run(folder, Detail.class, Map.of(), "-Djava.io.tmpdir=" + folder);
        assertTrue(output.startsWith("true "), output);
    }

    @Test
    void theJvmKeepsItsSignalHandlers() throws Exception {
        Driver.require();
        assertEquals("refused", Child.run(folder, Division.class, Map.of()).strip());
    }

    @Test
    void aFailedBuildGivesItsLog() {
        Device device = Driver.device();
        String source = Program.source() + "kernel void broken(void) { no_such_name = 1; }\n";
        String reason = assertThrows(IllegalStateException.class, () -> new Context(device, Limits.of(device), source))
                .getMessage();
        assertTrue(reason.contains("install a newer driver") && reason.contains("no_such_name"), reason);
    }
}
