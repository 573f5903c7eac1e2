package dev.algsig.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true to the source. */
class ManualTest {
    private static final Path PROJECT = Path.of("..");

    static String page(String name) throws IOException {
        return Files.readString(PROJECT.resolve("docs").resolve(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SearchServer", "BatchEncoding", "VerifiedMatch"})
    void quotesEachProgramAsItIs(String program) throws IOException {
        String source = Files.readString(Path.of("src/main/java/dev/algsig/examples", program + ".java"));
        String quote = "```java\n" + source.substring(source.indexOf("/**")) + "```";
        assertTrue(page("examples.md").contains(quote), "docs/examples.md must have:\n" + quote);
    }

    @Test
    void theTableOfThePapersNamesClassesThatExist() throws IOException {
        Set<String> files = new HashSet<>();
        for (String module : List.of("java-api", "proofs")) {
            try (Stream<Path> tree = Files.walk(PROJECT.resolve(module).resolve("src"))) {
                tree.forEach(file -> files.add(file.getFileName().toString()));
            }
        }
        String page = page("architecture.md");
        List<String> named = Pattern.compile("`([A-Z]\\w+)[`.]")
                .matcher(page.substring(page.indexOf("## From the papers"), page.indexOf("## Tests")))
                .results()
                .map(name -> name.group(1))
                .toList();
        assertFalse(named.isEmpty());
        assertEquals(
                List.of(),
                named.stream().filter(name -> !files.contains(name + ".java")).toList());
    }
}
