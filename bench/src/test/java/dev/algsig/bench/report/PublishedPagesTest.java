package dev.algsig.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.bench.harness.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedPagesTest {
    @ParameterizedTest
    @ValueSource(strings = {"performance.md", "benchmarks.md"})
    void aPageIsWhatItsTemplateAndTheCommittedResultsGive(String page, @TempDir Path folder) throws IOException {
        Report.write(new ResultFile(Path.of("results.tsv")), List.of(Path.of("pages", page + ".ftl")), folder);
        assertEquals(
                Files.readString(folder.resolve(page)),
                Files.readString(Path.of("../docs", page)),
                "run bin/bench --report");
    }
}
