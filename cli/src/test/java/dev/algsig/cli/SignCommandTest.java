package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SignCommandTest extends CommandTest {
    @Test
    void printsTheGoldenValuesPageByPage() throws IOException {
        write("twice", "DauphineDauphine\1");
        assertEquals(
                "f5dce726\nf5dce726\n01010101\n",
                output("sign", "--symbol-bits", "8", "--symbols", "4", "--page", "8", "~/twice"));
        write("wide", "Dauphine".getBytes(UTF_16LE));
        assertEquals("72204986bbd7de1c\n", output("sign", "~/wide"));
        assertEquals("72204986de1c0609\n", output("sign", "--base", "squares", "~/wide"));
        assertEquals("060980a15b5b4cf9\n", output("sign", "--alpha", "0x100", "~/wide"));
    }

    @Test
    void signsStandardInputOfAnyLength() {
        assertEquals("", output("sign", "-"));
        byte[] data = new byte[600_001];
        data[600_000] = 1;
        assertEquals(
                new Result(0, "0000\n".repeat(600) + "0100\n", ""),
                run(new ByteArrayInputStream(data), false, "sign", "--symbols", "1", "--page", "1000", "-"));
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        write("file", "text");
        assertError("the limit is 254 bytes", "sign", "--symbol-bits", "8", "--page", "255", "~/file");
        assertError("even number", "sign", "--page", "255", "~/file");
        assertError("1 to 8 symbols", "sign", "--symbols", "0", "~/file");
        assertError("~/absent: no such file", "sign", "~/absent");
        assertError("it is a folder", "sign", "~");
    }
}
