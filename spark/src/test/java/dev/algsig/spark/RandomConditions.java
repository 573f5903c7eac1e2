package dev.algsig.spark;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Seeded texts, and conditions in SQL on the columns {@code message}, {@code at} and {@code id}. */
record RandomConditions(SplittableRandom random) {
    /** Words on which case folding, decoding and the engines for expressions may disagree. */
    private static final List<String> WORDS = List.of(
            "kelvin",
            "KELVIN",
            "\u212Aelvin",
            "DİSK",
            "disk",
            "dısk",
            "DISK",
            "straße",
            "STRAẞE",
            "ſtraße",
            "ΟΔΟΣ",
            "οδος",
            "οδοσ",
            "café",
            "CAFÉ",
            "cafe\u0301",
            "😀",
            "\uFFFD",
            "reset",
            "Reset",
            "a",
            " ",
            "\n",
            "\r\n",
            "\u0085",
            "42",
            "_",
            "%",
            "!");

    private static final List<String> EXPRESSIONS = List.of(
            "%s",
            "^%s",
            "%s$",
            "%s|%s",
            "%s.%s",
            "%s.*%s",
            "(%s)?%s",
            "(%s){2,}",
            "(?i)%s",
            "(?iu)%s",
            "(?iU)%s\\\\b",
            "(?s)%s.+%s",
            "(?m)^%s$",
            "%s(?!%s)",
            "[^a]%s\\\\d*",
            "(?x)%s %s");

    private static final List<String> DERIVED =
            List.of("lower(message)", "lower(message)", "upper(message)", "message COLLATE UTF8_LCASE");

    String text() {
        return random.ints(random.nextInt(5), 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(Collectors.joining());
    }

    String condition(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(6)) {
            case 1 -> "NOT (" + condition(depth - 1) + ")";
            case 2, 3 -> "(" + condition(depth - 1) + " AND " + condition(depth - 1) + ")";
            case 4, 5 -> "(" + condition(depth - 1) + " OR " + condition(depth - 1) + ")";
            default -> test();
        };
    }

    private String test() {
        String subject = random.nextInt(3) == 0 ? pick(DERIVED) : "message";
        return switch (random.nextInt(17)) {
            case 0 -> "%s(%s, '%s')".formatted(pick(List.of("startswith", "endswith")), subject, word());
            case 1 -> "%s IN ('%s', '%s')".formatted(subject, word(), text());
            case 2 -> "%s %s '%s'".formatted(subject, pick(List.of("=", "<=>")), word());
            case 3 -> "%s LIKE '%%%s%s%s%%'".formatted(subject, word(), pick(List.of("%", "_")), word());
            case 4, 5 -> "message ILIKE '%%%s%%'".formatted(word());
            case 6, 7 -> "message RLIKE '%s'".formatted(pick(EXPRESSIONS).formatted(word(), word()));
            case 8 ->
                "at %s timestamp_seconds(%d)".formatted(pick(List.of("<", "<=", "=", ">=", ">")), random.nextInt(300));
            case 9 -> pick(List.of("id % 3 = 0", "message IS NULL", "at IS NULL", "message = ''"));
            case 10 ->
                "%s %s '%%%s_%s%%' ESCAPE '!'"
                        .formatted(subject, pick(List.of("LIKE", "ILIKE")), escaped(word()), escaped(word()));
            case 11 ->
                "message %s %s ('%%%s%%', '%s_%%%s')"
                        .formatted(
                                pick(List.of("LIKE", "NOT LIKE", "ILIKE")),
                                pick(List.of("ANY", "ALL")),
                                word(),
                                word(),
                                word());
            case 12 -> pick(List.of("message IN ('a', NULL)", "contains(message, string(X'C3'))"));
            default -> "contains(%s, '%s')".formatted(subject, word());
        };
    }

    private static String escaped(String word) {
        return word.replaceAll("[%_!]", "!$0");
    }

    private String word() {
        return pick(WORDS);
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
