package dev.algsig.match;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueryTest {
    private static Query tree() {
        return Query.builder()
                .pattern("disk")
                .wholeWord(true)
                .build()
                .and(Query.not(Query.of(List.of("a\"\n", "é"))))
                .and(Query.of(new byte[] {-1}));
    }

    @Test
    void aQueryIsAValueThatReadsAsWords() {
        assertEquals(tree(), tree());
        assertEquals(tree().hashCode(), tree().hashCode());
        assertNotEquals(
                Query.of("a"), Query.builder().pattern("a").ignoreCase(true).build());
        assertEquals("(\"disk\" [whole word] and not any of {\"a\\\"\\x0a\", \"é\"} and \"\\xff\")", tree().toString());
        assertEquals(4, tree().size());
        assertArrayEquals("é".getBytes(UTF_8), tree().pattern(2, 8));
    }

    @Test
    void aTreeHasLimits() {
        Query deep = Stream.iterate(Query.of("a"), Query::not)
                .skip(Query.MAX_DEPTH - 1)
                .findFirst()
                .orElseThrow();
        assertRefused("the limit is 64 levels", () -> Query.not(deep));
        assertEquals(
                501,
                Stream.iterate(Query.of("a"), chain -> chain.and(Query.of("b")))
                        .skip(500)
                        .findFirst()
                        .orElseThrow()
                        .size());
        assertRefused(
                "too many patterns",
                () -> Stream.iterate(
                                Query.of(List.of()), half -> Query.not(half).or(Query.not(half)))
                        .skip(30)
                        .findFirst()
                        .orElseThrow());
        assertRefused(
                "needs nucleotide codes",
                () -> Query.builder().pattern("GATX").bothStrands(true).build());
    }

    @Test
    void aRegularExpressionNamesTheModuleThatItNeeds() {
        assertTrue(assertThrows(
                        IllegalStateException.class,
                        Query.builder().pattern("a+").regex(true)::build)
                .getMessage()
                .contains("algsig-regex"));
    }
}
