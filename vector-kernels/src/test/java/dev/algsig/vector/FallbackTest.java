package dev.algsig.vector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.backend.Backend;
import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.match.CasSearcher;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.Jvm;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starts JVMs in which vector code cannot run well. */
class FallbackTest {
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            CasCodec codec = CasCodec.full(GaloisField.of(8));
            MemorySegment cas =
                    MemorySegment.ofArray(codec.encode("abc".repeat(1000).getBytes(UTF_8)));
            SearchStats stats = CasSearcher.of(codec, "cab".getBytes(UTF_8)).search(cas, _ -> true);
            System.out.println(stats.matches() + " on " + stats.backend() + ": " + Backend.VECTOR.detail());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--add-modules=jdk.incubator.vector, 999 on vector: Vector API",
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED, 999 on vector: Vector API",
        "-Xshare:auto, 999 on scalar: the Vector API is not loaded",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, 999 on scalar: HotSpot's C2",
        "--add-modules=jdk.incubator.vector -Xint, 999 on scalar: HotSpot's C2"
    })
    void autoFallsBackAndSaysWhy(String options, String expected) throws Exception {
        Process java = Jvm.command(Probe.class, options.split(" ", -1))
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, java.waitFor(), output);
        assertTrue(output.contains(expected), output);
    }

    @Test
    @EnabledOnOs(architectures = {"amd64", "x86_64"})
    void autoLeavesVectorsAloneWithoutAvx() throws Exception {
        autoFallsBackAndSaysWhy(
                "--add-modules=jdk.incubator.vector -XX:UseAVX=0",
                "999 on scalar: Vector API, 128-bit vectors; without AVX");
    }
}
