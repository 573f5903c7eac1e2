package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayoutCommandTest extends CommandTest {
    @Test
    void aPackedStoreIsSmallerThanItsInputAndConvertsBothWays() throws IOException {
        Path log = write(
                "log",
                IntStream.range(0, 20_000)
                        .mapToObj(i -> "INFO request " + i + " was served in time\n")
                        .collect(Collectors.joining()));
        output("add", "--layout", "packed", "~/store", "~/log");
        assertTrue(Files.size(folder.resolve("store/1.seg")) < Files.size(log) / 4);
        assertTrue(output("info", "~/store")
                .matches("(?s).*index: blocks\n.*layout: packed\n.*parts: text=\\d+ \\(0\\.0.*"));
        output("delete", "~/store", "3");
        for (List<String> step : List.of(
                List.of("--layout=cas", "index: sparse"),
                List.of("--min-pattern=32", "min-pattern: 32"),
                List.of("--index=blocks", "min-pattern: 4"),
                List.of("--layout=packed", "layout: packed"))) {
            output("compact", step.getFirst(), "~/store");
            assertTrue(output("info", "~/store").contains(step.getLast()), step.toString());
            Result found = run("search", "--stats", "--json", "t 12345 ", "~/store");
            assertTrue(
                    found.out().startsWith("{\"id\":12345,") && found.err().startsWith("plan=index "),
                    found.toString());
        }
        assertEquals("ok: 19999 records\n", output("check", "~/store"));
    }

    @Test
    void aCombinationThatCannotWorkIsRefusedWithTheRemedy() throws IOException {
        write("log", "text");
        assertError(
                "choose the index blocks, or the layout cas",
                "add",
                "--layout",
                "packed",
                "--index",
                "dense",
                "~/store",
                "~/log");
        output("add", "--layout", "packed", "~/store", "~/log");
        assertError("choose the index blocks, or the layout cas", "compact", "--index", "sparse", "~/store");
        assertError("convert it with 'algsig compact'", "add", "--layout", "cas", "~/store", "~/log");
    }
}
