package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class PresentationTest extends InputTest {
    private String coloured(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(
                0,
                Main.run(
                        new Console(InputStream.nullInputStream(), new Output(out, true, true), System.err),
                        arguments));
        return out.toString(UTF_8)
                .replace(folder.toString(), "~")
                .replace("\033[1;31m", "<")
                .replace("\033[m", ">");
    }

    @Test
    void matchesAreHighlighted() throws IOException {
        String file = write("a", "xaaa-aa.\nno\naa\n").toString();
        output("add", "~/s", file);
        for (String target : List.of(file, folder.resolve("s").toString())) {
            assertEquals("~/a:1:x<aa><a>-<aa>.\n~/a:3:<aa>\n", coloured("search", "aa", target));
            assertEquals("~/a:1:x<aa><a>-<aa>.\n", coloured("search", "-m1", "aa", target));
            assertEquals("~/a:1:a<->a\n", coloured("search", "--window", "1", "-e", "-", target));
        }
    }

    @Test
    void neitherNamesNorBytesDriveTheTerminal() throws IOException {
        write("a\n\033", hex("78 9B E2 9B 84"));
        assertEquals(
                "~/a\\x0a\\x1b:1:x\\x9b⛄\n",
                run(InputStream.nullInputStream(), true, "search", "x", "~").out());
        write("escape", "\033");
        output("encode", "~/escape", "~/cas");
        assertEquals(
                "\\x1b",
                run(InputStream.nullInputStream(), true, "decode", "~/cas", "-").out());
        assertEquals(
                "0\ta\\x0ab\n", run("search", "--count-per-pattern", "a\nb").out());
    }

    @Test
    void jsonIsValidForAnyBytes() throws IOException {
        byte[] bytes = new byte[256];
        for (int b = 0; b < bytes.length; b++) {
            bytes[b] = (byte) b;
        }
        write("all\"\\\n", bytes);
        String json = run("search", "--json", "--window", "300", "-f", "~/all\"\\\n", "~")
                .out();
        assertEquals(2, json.lines().count());
        for (String line : json.lines().toList()) {
            try (JsonParser parser = new JsonFactory().createParser(line)) {
                assertEquals(JsonToken.START_OBJECT, parser.nextToken());
                assertNull(parser.skipChildren().nextToken());
            }
        }
    }

    @Test
    void everyCommandHasAnExampleAndIsCompleted() {
        String completion = output("completion");
        assertTrue(completion.contains("--name-field") && completion.contains("\"fastq\""));
        assertTrue(output("--help").contains("Example: "));
        for (String name : Parser.of().getSubcommands().keySet()) {
            assertTrue(output(name, "--help").contains("Example"), name);
            assertTrue(completion.contains("_picocli_algsig_" + name), name);
        }
        for (String step : List.of("keygen", "setup", "prove", "verify")) {
            assertTrue(output("proof", step, "--help").contains("Example: algsig proof " + step), step);
            assertTrue(completion.contains("_picocli_algsig_proof_" + step), step);
        }
    }
}
