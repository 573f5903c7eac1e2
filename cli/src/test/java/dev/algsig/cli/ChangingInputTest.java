package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.match.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChangingInputTest extends InputTest {
    @Test
    void aFileThatShrinksIsReportedAndTheOthersAreSearched() throws IOException {
        // It must be longer than what is read ahead of the output.
        Path big = write("big", "x\n".repeat(1_000_000));
        Path other = write("other", "x at last\n");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        OutputStream truncating = new OutputStream() {
            @Override
            public void write(int b) {
                out.write(b);
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                Files.write(big, new byte[0]);
                out.write(bytes, offset, count);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), new Output(truncating, false), new PrintStream(err, true, UTF_8));
        assertEquals(2, Main.run(console, "search", "x", big.toString(), other.toString()));
        assertTrue(err.toString(UTF_8).contains(big + ": the file shrank"), err.toString(UTF_8));
        assertTrue(out.toString(UTF_8).endsWith("x at last\n"));
    }

    @Test
    void aFailedReadIsNoEndOfFile() {
        for (String format : List.of("csv", "jsonl")) {
            InputStream pipe =
                    new SequenceInputStream(new ByteArrayInputStream("\"x\"\n1\n".getBytes(UTF_8)), new InputStream() {
                        @Override
                        public int read() throws IOException {
                            throw new IOException("Input/output error");
                        }

                        @Override
                        public int read(byte[] target, int offset, int wanted) throws IOException {
                            return read();
                        }
                    });
            assertEquals(
                    new Result(2, "", "algsig: (standard input): Input/output error\n"),
                    run(pipe, false, "search", "--format", format, "--field", "x", "x"));
        }
    }
}
