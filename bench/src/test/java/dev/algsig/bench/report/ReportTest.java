package dev.algsig.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.bench.harness.Result;
import dev.algsig.bench.harness.Result.Fact;
import dev.algsig.bench.harness.Result.Figure;
import dev.algsig.bench.harness.Result.Verdict;
import dev.algsig.bench.harness.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

/** All results here are made up. */
class ReportTest {
    @TempDir
    Path folder;

    private Path page() {
        return folder.resolve("docs/page.md");
    }

    private String fill(String template, Result... results) throws IOException {
        return fill(Files.writeString(folder.resolve("page.md.ftl"), template), results);
    }

    private String fill(Path template, Result... results) throws IOException {
        Path saved = Files.write(
                folder.resolve("results.tsv"),
                Stream.of(results).map(Result::line).toList());
        Report.write(new ResultFile(saved), List.of(template), page().getParent());
        return Files.readString(page());
    }

    private List<String> problems(String template, Result... results) {
        return assertThrows(IOException.class, () -> fill(template, results))
                .getMessage()
                .lines()
                .skip(1)
                .map(String::strip)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|0.00", "0.00374|0.0037", "0.456|0.46", "7.5|7.50", "18.64|18.6", "1234.6|1,235"})
    void figuresAreRounded(double value, String text) throws IOException {
        assertEquals(text, fill("${findings.figure('A1', 'rate')}", new Figure("A1", "rate", value, "GB/s")));
    }

    @ParameterizedTest
    @CsvSource({
        "2.5, >=2, true, 2.50 ≥ 2",
        "1.718, >=2, false, **1.72** ≥ 2",
        "1.999, >=2, false, **1.99** ≥ 2",
        "1.001, <=1, false, **1.01** ≤ 1"
    })
    void aMissIsBoldAndNeverRoundedToItsGoal(double value, String goal, boolean met, String text) throws IOException {
        assertEquals(
                text,
                fill(
                        "${findings.ratio('A1', 'x')} ${findings.goal('A1', 'x')}",
                        new Verdict("A1", "x", value, goal, met)));
    }

    @Test
    void casesAreListedInTheOrderOfTheRun() throws IOException {
        assertEquals(
                "20,3",
                fill(
                        "${findings.cases('A1', 'n=*/a+b')?join(',')}",
                        new Figure("A1", "n=20/a+b", 1, "s"),
                        new Figure("A1", "n=4/deep/a+b", 1, "s"),
                        new Figure("B1", "n=5/a+b", 1, "s"),
                        new Figure("A1", "n=3/a+b", 1, "s")));
    }

    @Test
    void ratiosThatThePageLeftOutAreKnown() throws IOException {
        assertEquals(
                "3.00 y",
                fill(
                        "${findings.ratio('A1', 'x')} <#list findings.unshown() as other>${other.name()}</#list>",
                        new Verdict("A1", "x", 3, ">=2", true),
                        new Verdict("A1", "y", 1, ">=2", false)));
    }

    @Test
    void everyMissingResultIsNamedAndNothingIsWritten() throws IOException {
        fill("the last page");
        assertEquals(
                List.of("A1 lacks size, rate, n=*", "B1 has not been run", "no run has recorded its cpu"),
                problems("""
                        ${report.plot('plot.svg', 'x', 'y').add('', 'ours', false, 1, findings.value('A1', 'size'), '')}
                        ${findings.ratio('A1', 'rate')} ${findings.cases('A1', 'n=*')?first} ${findings.figure('B1', 'rate')}
                        ${findings.fact('cpu')}
                        """, new Figure("A1", "rate", 1, "GB/s")));
        assertEquals("the last page", Files.readString(page()));
        assertFalse(Files.exists(page().resolveSibling("plot.svg")));
    }

    @Test
    void runsOnDifferentMachinesAreNotMixed() throws IOException {
        String template = "${findings.fact('cpu')}";
        assertEquals("old", fill(template, new Fact("A1", "cpu", "old"), new Fact("B1", "cpu", "old")));
        assertEquals(
                List.of("the runs differ in their cpu: {old=[A1], new=[B1]}"),
                problems(template, new Fact("A1", "cpu", "old"), new Fact("B1", "cpu", "new")));
    }

    @Test
    void aMistakeInTheTemplateIsReportedWithItsLine() {
        String message =
                assertThrows(IOException.class, () -> fill("fine\n${unknown}")).getMessage();
        assertTrue(message.contains("\"page.md.ftl\" at line 2"), message);
    }

    @Test
    void aPlotHasItsSeriesLabelsAndRoundTicks() throws Exception {
        fill("""
                <#assign plot = report.plot('plots/a.svg', 'length', 'µs')>
                <#list ['left', 'right'] as panel>
                ${plot.add(panel, 'ours', false, 8, 0.5, 'a < b')}${plot.add(panel, 'ours', false, 2000, 4, '')}
                ${plot.add(panel, 'theirs', true, 8, 2, '')}${plot.add(panel, 'theirs', true, 2000, 3, '')}
                </#list>
                """);
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList nodes = parsers.newDocumentBuilder()
                .parse(page().resolveSibling("plots/a.svg").toFile())
                .getElementsByTagName("text");
        assertEquals(
                Set.of(
                        "ours",
                        "theirs",
                        "a < b",
                        "left: length",
                        "right: length",
                        "0.5",
                        "0.7",
                        "1",
                        "2",
                        "3",
                        "10",
                        "30",
                        "100",
                        "300",
                        "1000",
                        "3000"),
                IntStream.range(0, nodes.getLength())
                        .mapToObj(i -> nodes.item(i).getTextContent())
                        .collect(Collectors.toSet()));
    }

    @Test
    void theRealTemplatesRunToTheirEnds() {
        for (String page : List.of("performance.md.ftl", "benchmarks.md.ftl")) {
            String message = assertThrows(IOException.class, () -> fill(Path.of("pages", page)))
                    .getMessage();
            assertTrue(message.contains("Z5 has not been run"), message);
        }
    }
}
