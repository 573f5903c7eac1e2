package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.testing.Golden;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscodeCommandTest extends CommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"full-cas", "partial-cas"})
    void reproducesTheGoldenValuesInPlace(String operation) throws IOException {
        for (Golden row : Golden.rows(operation)) {
            Path file = write("data", row.input());
            String options = " ~/data ~/data --symbol-bits " + row.bits() + " --alpha " + row.alpha()
                    + (row.n() == 0 ? "" : " --cas partial --gram " + row.n());
            output(("encode" + options).split(" ", -1));
            assertArrayEquals(row.output(), Files.readAllBytes(file));
            output(("decode" + options).split(" ", -1));
            assertArrayEquals(row.input(), Files.readAllBytes(file));
        }
    }

    @Test
    void aDashIsAStandardStream() {
        InputStream cas = new ByteArrayInputStream(HexFormat.of().parseHex("88119ecd4c130af7"));
        assertEquals(new Result(0, "Dauphine", ""), run(cas, false, "decode", "-", "-"));
    }

    @Test
    void badInputLeavesTheOutputAlone() throws IOException {
        write("odd", "abc");
        write("out", "precious");
        assertError(
                "~/odd: 16-bit symbols need an even number of bytes",
                "encode",
                "--symbol-bits",
                "16",
                "~/odd",
                "~/out");
        assertError("not a primitive element", "encode", "--alpha", "1", "~/odd", "~/out");
        assertError("--gram belongs to", "encode", "--cas", "full", "--gram", "2", "~/odd", "~/out");
        assertError("no such file", "decode", "~/absent", "~/out");
        assertError("its folder does not exist", "encode", "~/odd", "~/absent/out");
    }
}
