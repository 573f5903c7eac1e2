package dev.algsig.regex;

import static dev.algsig.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.match.GrepExpression;
import dev.algsig.match.Query;
import dev.algsig.match.Result;
import dev.algsig.match.Search;
import dev.algsig.match.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safere.Pattern;

/** Expressions as users of grep and ripgrep write them. */
class GrepSyntaxTest {
    private static List<String> matches(String expression, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        List<String> matches = new ArrayList<>();
        for (Result result : Search.of(
                        Query.builder().regex(true).pattern(expression).build(), bytes)
                .results()) {
            for (Span span : result.spans()) {
                matches.add(new String(bytes, (int) span.start(), (int) (span.end() - span.start()), UTF_8));
            }
        }
        return matches;
    }

    @ParameterizedTest
    @CsvSource({
        "alnum, 0-9A-Za-z",
        "alpha, A-Za-z",
        "ascii, \\x00-\\x7F",
        "blank, \\t\\x20",
        "cntrl, \\x00-\\x1F\\x7F",
        "digit, 0-9",
        "graph, !-~",
        "lower, a-z",
        "print, \\x20-~",
        "punct, !-/:-@\\[-`{-~",
        "space, \\t-\\r\\x20",
        "upper, A-Z",
        "word, 0-9A-Za-z_",
        "xdigit, 0-9A-Fa-f"
    })
    void posixClassesHaveTheirMembers(String name, String members) throws IOException {
        String all = IntStream.range(0, 256).mapToObj(Character::toString).collect(Collectors.joining());
        assertEquals(matches("[" + members + "]", all), matches("[[:" + name + ":]]", all));
        assertEquals(matches("[^" + members + "]", all), matches("[^[:" + name + ":]]", all));
        assertEquals(matches("[^" + members + "]", all), matches("[[:^" + name + ":]]", all));
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            value = {
                "[[:upper:]]+ => ABC pe:r => [ABC]",
                "[[:upper:][:digit:]_-]+ => aB-1_c => [B-1_]",
                "[][:digit:]]+ => a]1: => []1]",
                "[[:alpha:]&&[^b]]+ => abc => [a, c]",
                "(?i)[[:upper:]]+ => aB1 => [aB]",
                "(?U)[[:upper:]]+ => éÉA => [ÉA]",
                "(?x) [ [:digit:] ]+ # [[:none:]] => a12 => [12]",
                "\\[[:digit:]] => [1] [g] => [[g]]",
                "\\Q[[:digit:]]\\E => 1 [[:digit:]] => [[[:digit:]]]"
            })
    void posixClassesCombineWithTheOtherForms(String expression, String text, String found) throws IOException {
        assertEquals(found, matches(expression, text).toString());
    }

    @Test
    void errorsQuoteTheExpressionAsItWasGiven() {
        assertRefused("at index 2: there is no class [:letter:]", () -> matches("a[[:letter:]]", ""));
        assertRefused("write \\b", () -> matches("[[:<:]]a", ""));
        assertRefused("'[[:alpha:]]a(' has an error at index 13", () -> matches("[[:alpha:]]a(", ""));
        assertRefused("'..(' has an error at index 3", () -> GrepExpression.of("..(", false));
        assertRefused("{0,2}", () -> matches("a{,2}", ""));
    }

    @Test
    void onlyGrepsDotMatchesTheRarerLineEnds() throws IOException {
        String text = "a\rb a\u0085b a\u2028b a\u2029b a\nb";
        assertEquals(List.of(), matches("a.b", text));
        assertEquals(4, matches(GrepExpression.of("a.b", false).pattern(), text).size());
        assertEquals(
                5, matches(GrepExpression.of("(?s)a.b", false).pattern(), text).size());
        assertEquals("\\.[.]\\Q.\\E", GrepExpression.of("\\.[.]\\Q.\\E", false).pattern());
    }

    @Test
    void mendingTheDotChangesNothingElse() throws IOException {
        SplittableRandom random = new SplittableRandom(11);
        for (int round = 0; round < Integer.getInteger("regex.rounds", 1500); round++) {
            String expression = RandomExpressions.expression(random, 2);
            try {
                Pattern.compile(expression);
            } catch (PatternSyntaxException _) {
                continue;
            }
            String mended = GrepExpression.of(expression, false).pattern();
            if (!mended.equals(expression)) {
                String text = RandomExpressions.text(random) + RandomExpressions.text(random);
                assertEquals(matches(expression, text), matches(mended, text), expression);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            quoteCharacter = '"',
            value = {
                "\\<word => write \\b",
                "(a|b\\>) => write \\b",
                "\\`word => write ^ and $",
                "word\\' => write ^ and $",
                "\\bcafé\\b => (?U)",
                "\\b(?:tea|été)s? => (?U)",
                "(café|tea)s?\\b => (?U)",
                "\\b[а-я]+ => (?U)",
                "\\b\\p{L}+ => (?U)",
                "привет\\w* => (?U)",
                "É[[:lower:]]+ => (?U)",
                "(?i)école => (?iu)",
                "[:digit:]+ => write [[:digit:]]",
                "[^:space:] => write [^[:space:]]",
                "[[=e=]] => list the ones",
                "[a[.-.]z] => list the ones",
                "[a-z--c] => no operators",
                "[a-z~~c] => no operators",
                "(?U)<.*> => lazy",
                "(?-u)\\xFF => not bytes"
            })
    void aFormThatMeansSomethingElseHasAWarning(String expression, String advice) {
        List<String> warnings = GrepExpression.of(expression, false).warnings();
        assertEquals(1, warnings.size(), warnings::toString);
        assertTrue(warnings.getFirst().contains(advice), warnings::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<a>",
                "\\\\<",
                "[\\<\\>]",
                "\\Q\\<\\E",
                "\\'a\\'",
                "\\bnaïve\\b",
                "(?U)\\bcafé\\b",
                "\\bthe café",
                "[\\wé]+",
                "\\b€",
                "(?iu)é",
                "(?i)a(?-i)é",
                "(?i)中",
                "[[:digit:]]",
                "[:;]",
                "[+--]",
                "[a-z-]",
                "[--/]",
                "(?U)\\w+",
                "\\xE9"
            })
    void aFormThatMeansTheSameHasNone(String expression) {
        assertEquals(List.of(), GrepExpression.of(expression, false).warnings());
    }

    @Test
    void aLineEndIsAskedForOnlyWhereNothingElseWouldDo() {
        for (String expression : List.of("a\\nb", "a(.|\\n)*b", "a\\x0Ab", "a\\Rb", "a[\\r\\n]+b", "\\r$", "a\nb")) {
            assertTrue(GrepExpression.of(expression, false).asksForLineEnd(), expression);
        }
        for (String expression : List.of("[^\\n]*", "a\\\\n", "[ \\t\\n]", "\\s", "a\\rb", "\\r?$", "(?x)a\nb", ".")) {
            assertFalse(GrepExpression.of(expression, false).asksForLineEnd(), expression);
        }
    }
}
