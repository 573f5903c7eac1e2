package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.field.table.LogTables;
import dev.algsig.kernel.Kernels;
import dev.algsig.kernel.Operation;
import dev.algsig.testing.KernelContract;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the contract in Oclgrind, which reports the races and stray accesses that a CPU driver hides. */
class OclgrindTest {
    private static final Path LIBRARY =
            Path.of(System.getProperty("oclgrind.icd", "/usr/lib/oclgrind/liboclgrind-rt-icd.so"));

    @TempDir
    Path folder;

    @BeforeAll
    static void requireEmulator() {
        Driver.require();
        Driver.need(Files.exists(LIBRARY), LIBRARY + " is missing; install oclgrind, or set -Doclgrind.icd");
    }

    /** Oclgrind's own launcher crashes the JVM, so it is loaded as the only driver. It reports on stderr. */
    private String emulate(Class<?> main, String... options) throws Exception {
        Path own = Files.createTempDirectory(folder, "run");
        Files.writeString(own.resolve("oclgrind.icd"), LIBRARY + "\n");
        Map<String, String> environment = Map.of(
                "OCL_ICD_VENDORS",
                own.toString(),
                "OCLGRIND_DATA_RACES",
                "1",
                "OCLGRIND_UNIFORM_WRITES",
                "1",
                "OCLGRIND_CHECK_API",
                "1",
                "OCLGRIND_NUM_THREADS",
                "1",
                "OCLGRIND_MAX_ERRORS",
                "5");
        return Child.run(own, main, environment, options);
    }

    /** The emulator has one thread, so both sizes of span run at once. */
    @Test
    void theKernelsDrawNoReport() throws Exception {
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (Future<String> run : List.of(
                    threads.submit(() -> emulate(Contract.class, "-Dspan=16")),
                    threads.submit(() -> emulate(Contract.class, "-Dspan=64")))) {
                assertTrue(run.get().startsWith("passed on Oclgrind"), run.get());
            }
        }
    }

    @Test
    void aMissingBarrierDrawsOne() {
        AssertionError failure = assertThrows(AssertionError.class, () -> emulate(WithoutBarriers.class));
        assertTrue(failure.getMessage().contains("data race"), failure.getMessage());
    }

    /** The emulator is not thread-safe: it takes one caller, and no unmapping, for which JOCL starts a thread. */
    private static Limits limits(int spanBytes) {
        return new Limits(22 * spanBytes, 4, spanBytes, 1, true);
    }

    static final class Contract extends KernelContract {
        /** These are slow here, and reach no code of the kernels that the others do not. */
        private static final Set<String> NOTHING_NEW =
                Set.of("reproducesTheGoldenEncodings", "reproducesTheGoldenPageSignatures", "servesManyThreadsAtOnce");

        private final Device device = Devices.find().choose("Oclgrind");
        private final int span = Integer.getInteger("span");

        /** One size of span searches copies of segments, and the other the host's pages. */
        private final OpenClKernels kernels =
                new OpenClKernels(device, limits(span), new Budget(1 << 20, 1 << 20, span == 64), null);

        public static void main(String[] arguments) throws Exception {
            Contract contract = new Contract();
            for (Method test : KernelContract.class.getMethods()) {
                if (test.isAnnotationPresent(Test.class) && !NOTHING_NEW.contains(test.getName())) {
                    test.invoke(contract);
                }
            }
            contract.searchesResidentSegments();
            contract.kernels.close();
            contract.worksInPlace();
            System.out.println("passed on " + contract.device);
        }

        /** The contract's pieces end inside a tile, and so are always copied. These are whole tiles. */
        private void worksInPlace() {
            LogTables field = LogTables.of(8, 2);
            int bytes = 24 * span;
            MemorySegment plain = Arena.ofAuto().allocate(bytes, span).fill((byte) 5);
            MemorySegment cas = Arena.ofAuto().allocate(bytes, span);
            MemorySegment decoded = Arena.ofAuto().allocate(bytes, span);
            try (OpenClKernels whole = new OpenClKernels(device, new Limits(8 * span, 4, span, 1, true), null)) {
                whole.encode(field, plain, cas, 0, 0);
                whole.decode(field, cas, decoded, 0, 0);
            }
            assertEquals(-1, decoded.mismatch(plain));
        }

        /** The result buffer fills in some of these searches. */
        private void searchesResidentSegments() throws IOException {
            for (int seed = 0; seed < 6; seed++) {
                try (SampleSegment sample = new SampleSegment(seed, 1 + 60 * seed)) {
                    sample.checkScans(kernels.segmentKernels());
                    sample.checkLookups(kernels.segmentKernels());
                }
            }
            try (SampleSegment sample = new SampleSegment(2, 40)) {
                sample.checkLookupsInNonsense(kernels.segmentKernels());
            }
        }

        @Override
        protected Kernels kernels() {
            return kernels;
        }

        @Override
        protected int longest() {
            return 1800;
        }

        @Override
        protected int rounds() {
            return 5;
        }
    }

    static final class WithoutBarriers {
        private WithoutBarriers() {}

        public static void main(String[] arguments) {
            String source = Program.source().replace("barrier(CLK_LOCAL_MEM_FENCE);", "");
            MemorySegment plain = MemorySegment.ofArray(new byte[64]);
            MemorySegment cas = MemorySegment.ofArray(new byte[64]);
            try (Pipeline pipeline = new Pipeline(new Context(Devices.find().choose(""), limits(16), source), null)) {
                pipeline.run(CasJob.continuing(LogTables.of(8, 2), Operation.ENCODE, plain, cas, 0, 0));
            }
        }
    }
}
