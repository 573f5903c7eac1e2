package dev.algsig.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.Span;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The distinct patterns that a search is to find, in the order that spans number them.
 *
 * @param approximate whether a match may differ from its pattern, and so has a distance
 */
public record Patterns(List<byte[]> all, boolean bothStrands, boolean approximate) {
    /** Tells whether every pattern is UTF-8. Those of a file need not be. */
    public boolean areText() {
        return all.stream().allMatch(Patterns::isText);
    }

    /** Tells whether a pattern is well-formed UTF-8. */
    public static boolean isText(byte[] pattern) {
        return Arrays.equals(pattern, new String(pattern, UTF_8).getBytes(UTF_8));
    }

    /** Tells whether a pattern has a form that is common in regular expressions and rare in other text. */
    public boolean anyLooksLikeRegex() {
        Pattern syntax = Pattern.compile("""
                (?x) ^\\^ | \\$$ | \\.[*+?] | \\(\\?        # anchors, any character, flags
                | \\\\[bdswBDSW.<>(\\[]                 # escapes
                | (?<!\\|) \\| (?!\\|) (?<=..) (?=.)     # alternatives, but not a || b
                | [\\])][*+?{] | \\w\\{\\d+,?\\d*} | \\w\\?\\w?$  # repeats
                | \\[(?: \\^ | \\w-\\w | \\[: | \\p{Alpha}{2,}]\\w )  # classes, but not list[0]
                """);
        return all.stream()
                .anyMatch(pattern -> syntax.matcher(new String(pattern, UTF_8)).find());
    }

    String textOf(Span span) {
        return new String(all.get(span.pattern()), UTF_8);
    }

    static char strandOf(Span span) {
        return span.isReverse() ? '-' : '+';
    }
}
