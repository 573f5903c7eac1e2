package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The launcher passes over a training run that fails, and is then only slower. */
class TrainingTest extends CommandTest {
    @Test
    void everyCommandSucceeds() throws IOException {
        Training.run(folder);
        assertEquals("ok: 1 records\n", output("check", "~/genome"));
    }
}
