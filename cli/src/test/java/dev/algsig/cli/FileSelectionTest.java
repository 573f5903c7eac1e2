package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.InputOptions;
import dev.algsig.ingest.Format;
import dev.algsig.ingest.file.Glob;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSelectionTest extends CommandTest {
    private static final List<String> FILES = List.of("a.log", "b.txt", "old/c.log", "old/deep/d1.log");

    @ParameterizedTest
    @CsvSource({
        "--include *.log, a.log old/c.log old/deep/d1.log",
        "--exclude *.log, b.txt",
        "--include *.log --exclude [a-c].*, old/deep/d1.log",
        "--exclude *.log --include d?.log, b.txt old/deep/d1.log",
        "--exclude-dir old/, a.log b.txt",
        "--exclude-dir d*p --include [!a]*, b.txt old/c.log",
        "--include old/*, old/c.log"
    })
    void globsChooseTheSameFilesAndRecords(String options, String expected) throws IOException {
        for (String file : FILES) {
            write("in/" + file, "x\n");
        }
        List<String> words = List.of(options.split(" "));
        output(Stream.concat(Stream.of("add", "~/store", "~/in"), words.stream())
                .toArray(String[]::new));
        String found = output("search", "x", "~/store");
        assertEquals(
                expected, found.replace("~/in/", "").replaceAll(":.*\n", " ").strip());
        assertEquals(
                found,
                output(Stream.concat(Stream.of("search", "x", "~/in"), words.stream())
                        .toArray(String[]::new)));

        InputOptions input = new InputOptions(Format.AUTO);
        List<Declaration<?>> declared = new ArrayList<>();
        input.declare(declared);
        for (int i = 0; i < words.size(); i += 2) {
            String name = words.get(i);
            declared.stream()
                    .filter(option -> option.names().contains(name))
                    .findFirst()
                    .orElseThrow()
                    .set(words.get(i + 1));
        }
        assertEquals(
                List.of(expected.split(" ")),
                FILES.stream()
                        .filter(file -> input.recordNames().test("in/" + file + ":1"))
                        .toList());
    }

    @Test
    void globsHaveEscapesAndStopAtSlashes() {
        assertTrue(new Glob("a\\*[").matches("x/a*["));
        assertTrue(new Glob("*a*b?").matches("aabab\uD83D\uDE00"));
        assertFalse(new Glob("a*").matches("ab/c"));
        assertFalse(new Glob("b").matches("ab"));
    }
}
