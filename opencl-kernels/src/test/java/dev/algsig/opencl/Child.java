package dev.algsig.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.testing.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Another JVM, for what can happen only once in a process. */
final class Child {
    private Child() {}

    /** Runs a class, asserts that it succeeds with nothing on stderr, and returns its stdout. */
    static String run(Path folder, Class<?> main, Map<String, String> environment, String... options) throws Exception {
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        ProcessBuilder java =
                Jvm.command(main, options).redirectOutput(out.toFile()).redirectError(err.toFile());
        // No child lives long enough to repay the optimising compiler.
        java.command().addAll(1, List.of("--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1"));
        java.environment().remove("ALGSIG_BACKEND");
        java.environment().remove(Devices.VARIABLE);
        java.environment().putAll(environment);
        Process process = java.start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the child hangs");
        } finally {
            process.destroyForcibly();
        }
        assertEquals("", Files.readString(err));
        assertEquals(0, process.exitValue(), Files.readString(out));
        return Files.readString(out);
    }
}
