package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the sparse and incremental archives that GNU tar writes. */
class GnuTarTest extends InputTest {
    private String tar(String arguments) throws IOException, InterruptedException {
        List<String> command =
                Stream.concat(Stream.of("tar"), Stream.of(arguments.split(" "))).toList();
        Process tar = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(tar.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, tar.waitFor(), output);
        return output;
    }

    /** Writes chunks of text with holes between them, and one after them. */
    private void writeSparse(String name, int chunks, int lines) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(write(name, "").toFile(), "rw")) {
            for (int chunk = 0; chunk < chunks; chunk++) {
                file.seek(file.length() + 20_001);
                file.write(("\nhit " + chunk).repeat(lines).getBytes(UTF_8));
            }
            file.setLength(file.length() + 30_003);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-S --format=gnu",
                "-Sz --format=oldgnu",
                "-S --format=posix",
                "-S --format=posix --sparse-version=0.0",
                "-S --format=posix --sparse-version=0.1",
                "-G",
                "-S -g snapshot -V label",
                "-g snapshot --format=posix"
            })
    void anArchiveReadsAsItsFiles(String options) throws IOException, InterruptedException {
        assumeTrue(tar("--version").contains("GNU tar"));
        writeSparse("in/a", 2, 30_000);
        writeSparse("in/" + "b".repeat(120) + "/" + "c".repeat(120), 30, 3);
        writeSparse("in/hole", 0, 0);
        write("in/z", "hit last\n");
        tar("-c --sort=name -f a.tar " + options + " in");
        List<String> search = List.of("-n", "--encoding", "bytes", "-oE", "-e", "hit \\w+");
        List<String> expected =
                output(with(search, "search", "~/in")).lines().sorted().toList();
        assertEquals(
                expected,
                output(with(search, "search", "~/a.tar"))
                        .replace("a.tar/", "")
                        .lines()
                        .sorted()
                        .toList());
        assertEquals("1\n", output("search", "-c", "--include", "z", "hit", "~/a.tar"));

        byte[] archive = Files.readAllBytes(folder.resolve("a.tar"));
        write("cut.tar", Arrays.copyOf(archive, archive.length / 2));
        assertError("cut off", "add", "--encoding", "bytes", "~/store", "~/cut.tar");
    }
}
