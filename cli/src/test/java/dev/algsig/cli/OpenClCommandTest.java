package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.algsig.backend.Backend;
import dev.algsig.testing.Jvm;
import dev.algsig.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenClCommandTest extends CommandTest {
    @BeforeAll
    static void requireDriver() {
        assumeTrue("true".equals(System.getenv("CI")) || Backend.OPENCL.isAvailable(), Backend.OPENCL.detail());
        Backend.OPENCL.require();
    }

    @Test
    void addsAndSearches() throws IOException {
        write(
                "log",
                IntStream.range(0, 20_000)
                        .mapToObj(i -> "connection " + i + " reset by peer\n")
                        .collect(Collectors.joining()));
        output("add", "--backend", "opencl", "~/store", "~/log");
        output("check", "--backend", "scalar", "~/store");
        for (String target : List.of("~/store", "~/log")) {
            for (String pattern : List.of("n 1234 ", "connection 1234 reset by")) {
                Result result = run("search", "--backend", "opencl", "--stats", pattern, target);
                assertEquals("~/log:1235:connection 1234 reset by peer\n", result.out());
                assertTrue(result.err().contains("backend=opencl"), result.err());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--cas full", "--symbol-bits 16", "--cas partial --gram 5"})
    void encodesAsTheScalarBackendDoesAndDecodes(String options) throws IOException {
        Path plain = write("plain", Samples.bytes(new SplittableRandom(1), 1_500_000));
        output(("encode ~/plain ~/expected --backend scalar " + options).split(" ", -1));
        output(("encode ~/plain ~/cas --backend opencl " + options).split(" ", -1));
        output(("decode ~/cas ~/decoded --backend opencl " + options).split(" ", -1));
        assertEquals(-1, Files.mismatch(folder.resolve("expected"), folder.resolve("cas")));
        assertEquals(-1, Files.mismatch(plain, folder.resolve("decoded")));
    }

    @Test
    void listsTheDevices() {
        String line = output("backends").lines().toList().getLast();
        assertTrue(line.matches("opencl available using device \\d+; devices are 0: .+ \\(.+\\)"), line);
    }

    /** A driver writes to the process's stderr, which only another process can see. */
    @Test
    void theDriverLeavesStderrEmpty() throws Exception {
        Path plain = write("plain", "Dauphine");
        ProcessBuilder command = Jvm.command(Main.class, "--enable-native-access=ALL-UNNAMED");
        command.command().addAll(List.of("encode", "--backend", "opencl", plain.toString(), "-"));
        command.environment().put("POCL_CACHE_DIR", folder.resolve("cold").toString());
        Process java = command.start();
        assertEquals("", new String(java.getErrorStream().readAllBytes(), UTF_8));
        assertEquals(
                "88119ecd4c130af7",
                HexFormat.of().formatHex(java.getInputStream().readAllBytes()));
        assertEquals(0, java.waitFor());
    }
}
