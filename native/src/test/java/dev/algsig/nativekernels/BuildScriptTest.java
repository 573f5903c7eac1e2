package dev.algsig.nativekernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class BuildScriptTest {
    @ParameterizedTest
    @ValueSource(strings = {"no-such-compiler", "false"})
    void goesOnWithoutAWorkingCompiler(String compiler, @TempDir Path folder) throws Exception {
        Path classes = folder.resolve("classes");
        ProcessBuilder command = new ProcessBuilder(
                "sh", "src/main/c/build.sh", folder.resolve("objects").toString(), classes.toString());
        command.environment().put("CC", compiler);
        Process script = command.redirectErrorStream(true).start();
        String output = new String(script.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, script.waitFor(), output);
        assertTrue(output.contains("the native backend is left out"), output);
        assertFalse(Files.exists(classes));
    }
}
