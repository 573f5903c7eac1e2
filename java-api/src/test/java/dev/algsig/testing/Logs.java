package dev.algsig.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Seeded lines of a log, whose numbers have every awkward form, and patterns that are cut out of such lines. */
public final class Logs {
    /** Each {@code %} becomes a value. */
    private static final List<String> FORMS = List.of(
            "[%] took %.% ms, id %",
            "node% added a face at %x%",
            "{\"pid\":%,\"user\":\"José\",\"session\":\"%.%\",\"level\":\"ERROR\"}",
            "GET /api/v%/items/% status=% in %ms from %.%.%.%",
            "café%é ΟΔΥΣΣΕΥΣ % dead beef_% e% %e -% 0x% %X",
            "a failed task\n\tat Worker.run(Worker.java:%)",
            "no numbers in this line at all",
            "%",
            "");

    private static final List<String> VALUES = List.of(
            "0",
            "00",
            "007",
            "1",
            "10",
            "41",
            "4121",
            "500",
            "7f3a9c",
            "7F3A9C",
            "7f3A9c",
            "e2",
            "add1",
            "0x0",
            "0x1f",
            "0X1F",
            "0xdead",
            "0xface",
            "0x",
            "0x00007f3a9c000000",
            "999999999999999999",
            "1000000000000000000",
            "18446744073709551616",
            "ffffffffffffffff0",
            "da39a3ee5e6b4b0d3255bfef95601890afd80709");

    private Logs() {}

    public static List<String> lines(SplittableRandom random, int count) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int form = random.nextInt(FORMS.size());
            StringBuilder line = new StringBuilder(
                    form < 6 ? String.format(Locale.ROOT, "2026-03-01 10:%02d:%02d ", i / 600 % 60, i / 10 % 60) : "");
            for (char c : FORMS.get(form).toCharArray()) {
                line.append(c == '%' ? value(random, i) : String.valueOf(c));
            }
            lines.add(line.toString());
        }
        return lines;
    }

    private static String value(SplittableRandom random, int line) {
        return switch (random.nextInt(line / 1000 % 3 == 0 ? 12 : 400)) {
            case 0 -> VALUES.get(random.nextInt(VALUES.size()));
            case 1, 2, 3 -> Integer.toString(random.nextInt(20));
            default -> Integer.toString(4000 + line / 5);
        };
    }

    /** Returns a part of one of the lines, which may start, end or lie within a value. Sometimes one character is changed. */
    public static String pattern(SplittableRandom random, List<String> lines) {
        String line = lines.get(random.nextInt(lines.size()));
        if (line.isEmpty()) {
            return VALUES.get(random.nextInt(VALUES.size()));
        }
        int start = random.nextInt(line.length());
        int length = 1 + random.nextInt(random.nextBoolean() ? 5 : 24);
        char[] pattern = (random.nextInt(20) == 0 && line.length() < 100
                        ? line
                        : line.substring(start, Math.min(line.length(), start + length)))
                .toCharArray();
        if (random.nextInt(4) == 0) {
            pattern[random.nextInt(pattern.length)] = "01afxXE ".charAt(random.nextInt(8));
        }
        return new String(pattern);
    }
}
