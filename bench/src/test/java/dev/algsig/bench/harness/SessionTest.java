package dev.algsig.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
    @TempDir
    Path folder;

    private record Scripted(String id, Consumer<Session> script) implements Target {
        @Override
        public void run(Session session) {
            script.accept(session);
        }
    }

    private ResultFile file() {
        return new ResultFile(folder.resolve("results.tsv"));
    }

    private boolean run(String command, Target... targets) throws IOException {
        try (Session session = new Session(new Corpora(folder), false, command, file())) {
            for (Target target : targets) {
                session.run(target);
            }
            return session.allMet();
        }
    }

    private List<Result> saved(String name) throws IOException {
        return file().read().stream()
                .filter(result -> result.name().equals(name))
                .toList();
    }

    @Test
    void aRunReplacesOnlyItsOwnTargets() throws IOException {
        assertFalse(run(
                "first",
                new Scripted("A1", session -> session.atLeast("speed", 1.5, 2)),
                new Scripted("A1x", session -> session.atMost("speed", 0.00125, 0.1)),
                new Scripted("B1", session -> session.figure("rate", 1234.5, "GB/s"))));
        assertTrue(run("second", new Scripted("A1", session -> session.atLeast("speed", 2, 2))));

        assertEquals(
                List.of(
                        new Result.Verdict("A1x", "speed", 0.00125, "<=0.1", true),
                        new Result.Verdict("A1", "speed", 2, ">=2", true)),
                saved("speed"));
        assertEquals(List.of(new Result.Figure("B1", "rate", 1234.5, "GB/s")), saved("rate"));
        assertEquals(
                List.of(
                        new Result.Fact("A1x", "command", "first"),
                        new Result.Fact("B1", "command", "first"),
                        new Result.Fact("A1", "command", "second")),
                saved("command"));
    }

    @Test
    void aFailedRunLeavesNoStaleFigure() throws IOException {
        run("first", new Scripted("A1", session -> session.figure("rate", 1, "GB/s")));
        assertFalse(run("second", new Scripted("A1", _ -> {
            throw new IllegalStateException("no peer");
        })));
        assertEquals(List.of(), saved("rate"));
        assertEquals(List.of(new Result.Verdict("A1", "unmeasured", Double.NaN, "-", false)), saved("unmeasured"));
    }

    @Test
    void aDamagedFileIsRefusedBeforeAnythingIsMeasured() throws IOException {
        Files.writeString(file().path(), "figure\tA1\trate\t1\tGB/s\nfigure\tA1\trate\n");
        assertEquals(
                file().path() + ", line 2: not a figure, a target or a fact",
                assertThrows(IOException.class, () -> run("first")).getMessage());
    }

    @Test
    void theCpuIsNamedWithItsFamilyAndNotableFlags() {
        assertEquals(
                "Some CPU (family 7, avx2, gfni)",
                Machine.cpu(List.of(
                        "cpu family\t: 7", "model name\t: Some CPU", "flags\t\t: fpu avx2 gfni", "", "bugs\t:")));
        assertEquals("an unnamed CPU", Machine.cpu(List.of()));
    }
}
