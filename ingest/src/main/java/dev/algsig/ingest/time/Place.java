package dev.algsig.ingest.time;

import java.util.Arrays;
import java.util.List;

/**
 * Says where in its line a date stands, in terms that do not change from line to line as the widths of host names, levels and threads do.
 *
 * <table>
 *   <caption>The kinds of place</caption>
 *   <tr><td>{@code level=info ts=DATE}, {@code "ts":"DATE"}</td><td>under the key {@code ts}, at that depth</td></tr>
 *   <tr><td>{@code 17,Ann Lee,DATE}</td><td>after two commas</td></tr>
 *   <tr><td>{@code INFO [Signal Dispatcher] DATE}</td><td>after two words, as brackets and quotes make one of many</td></tr>
 *   <tr><td>{@code Expired: at DATE}</td><td>in a sentence, after {@code at}</td></tr>
 * </table>
 *
 * <p>It moves through a line from left to right, so a line of many dates is still read once.
 */
final class Place {
    /** How much a place looks like that of a line's own time. */
    enum Standing {
        /** In a sentence, a quoted text or a file's name. */
        MENTIONED(1),
        /** After a word or key that may say what else it is the date of, or on an indented line. */
        LABELLED(4),
        PLAIN(16),
        /** A whole cell, or under a key such as {@code time}. */
        DEDICATED(32);

        final int weight;

        Standing(int weight) {
            this.weight = weight;
        }
    }

    private static final String SEPARATORS = "\t,;|";
    private static final int WORDS_OF_A_SENTENCE = 8;
    private static final List<String> TIME_KEYS = List.of("time timestamp ts t date datetime asctime".split(" "));
    private static final List<String> PREPOSITIONS =
            List.of("at on of to by for from since until till before after between and than is was".split(" "));

    /** The bytes that have a bearing on a place. Most have none. */
    private static final boolean[] COUNTS = new boolean[256];

    static {
        for (char mark : (SEPARATORS + " \"\\[](){}\033").toCharArray()) {
            COUNTS[mark] = true;
        }
    }

    /** Is equal for two dates at the same place. */
    long id;

    Standing standing = Standing.PLAIN;

    /** Whether only plain words come first, as in {@code token expired DATE}. Such a line may have the file's place by chance. */
    boolean isProse;

    private final Cursor text;
    private final int[] separators = new int[SEPARATORS.length()];
    private int at;
    private int words;
    private int depth;

    /** The index of the quote that is open, or -1. */
    private int quote;

    Place(Cursor text) {
        this.text = text;
    }

    void startLine() {
        Arrays.fill(separators, 0);
        at = text.from;
        words = 0;
        depth = 0;
        quote = -1;
    }

    /** Tells whether the line is indented as the rest of a message is. A level or a number that is aligned to the right is not. */
    boolean isIndented() {
        int first = text.from;
        while (text.get(first) == ' ' || text.get(first) == '\t') {
            first++;
        }
        return first > text.from && !text.isDigit(first) && !(text.isUpper(first) && text.isUpper(first + 1));
    }

    /** Tells whether only plain words stand before an index, as in a sentence, and no level, bracket or number. */
    private boolean isProseUpTo(int end) {
        int at = text.from;
        while (at < end && (text.isLetter(at) || text.get(at) == ' ' || text.get(at) == ':')) {
            at++;
        }
        return at == end && text.isLower(text.from + 1);
    }

    /** Describes the place of the date in {@code [start, end)}, which is written in some {@linkplain WrittenTime#style style}. */
    void moveTo(int start, int end, int style) {
        countUpTo(start);
        isProse = false;
        int opening = start;
        while (opening > text.from && " \"'[(<".indexOf(text.get(opening - 1)) >= 0) {
            opening--;
        }
        int mark = text.get(opening - 1);
        int separator = SEPARATORS.indexOf(mark);
        boolean inQuotedText = quote >= 0 && quote < opening;
        if (mark == '=' || (mark == ':' && text.get(opening - 2) == '"')) {
            describeKey(mark == '=' ? opening - 1 : opening - 2);
        } else if (separator >= 0 && words + separators[separator] > 0 && !isIndented()) {
            int next = text.get(text.get(end) == '"' ? end + 1 : end);
            id = mix(mark, separators[separator]);
            standing = next == mark || next == 0 ? Standing.DEDICATED : Standing.PLAIN;
        } else if (style == BuiltInForm.DAY_FIRST && text.get(start - 1) == '[' && depth == 1) {
            // An access log's bracket comes after any number of proxies, and a user's name may have spaces.
            id = '[';
            standing = Standing.PLAIN;
        } else {
            describeWords(start, mark == ':' ? opening - 1 : opening);
            id = mix(mix(id, style), mark == ':' ? 1 : 0);
            isProse = isProseUpTo(start);
        }
        if (inQuotedText) {
            id = ~id;
            standing = Standing.MENTIONED;
        } else if (opening == text.from || isIndented()) {
            id = mix(id, ' ');
            standing = standing == Standing.MENTIONED ? standing : Standing.LABELLED;
        }
    }

    private void describeKey(int end) {
        int start = end;
        while (text.isLetterOrDigit(start - 1) || "_-.".indexOf(text.get(start - 1)) >= 0) {
            start--;
        }
        id = depth;
        for (int i = start; i < end; i++) {
            id = mix(id, text.get(i));
        }
        boolean namesTime = indexIn(TIME_KEYS, text.get(start) == '_' ? start + 1 : start, end) >= 0;
        boolean endsInTime = text.spells(end - 4, 4, "time") || text.spells(end - 5, 5, "stamp");
        standing = namesTime && depth <= 1
                ? Standing.DEDICATED
                : namesTime || endsInTime ? Standing.PLAIN : Standing.LABELLED;
    }

    private void describeWords(int date, int wordEnd) {
        int wordStart = wordEnd;
        while (text.isLetterOrDigit(wordStart - 1)) {
            wordStart--;
        }
        boolean isWord = text.isLower(wordEnd - 1) && text.afterColour(wordStart - 2) == wordStart - 2;
        int preposition = isWord && text.get(wordStart - 1) <= ' ' ? indexIn(PREPOSITIONS, wordStart, wordEnd) : -1;
        boolean inName = "._-/".indexOf(text.get(date - 1)) >= 0;
        id = preposition >= 0 ? ~preposition : mix(mix(words, depth), inName ? 1 : 0);
        if (preposition >= 0 || inName || words >= WORDS_OF_A_SENTENCE) {
            standing = Standing.MENTIONED;
        } else {
            standing = isWord ? Standing.LABELLED : Standing.PLAIN;
        }
    }

    private int indexIn(List<String> names, int start, int end) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).length() == end - start && text.spells(start, end - start, names.get(i))) {
                return i;
            }
        }
        return -1;
    }

    private void countUpTo(int end) {
        for (; at < end; at++) {
            int next = text.bytes[at];
            if (!COUNTS[next & 0xFF]) {
                continue;
            }
            if (next == '\t') {
                // No cell of a row can leave a quote or a bracket open for the next.
                separators[0]++;
                depth = 0;
                quote = -1;
            } else if (quote >= 0) {
                at += next == '\\' && text.get(at + 1) != '\t' ? 1 : 0;
                quote = next == '"' ? -1 : quote;
            } else {
                count(next);
            }
        }
    }

    private void count(int next) {
        switch (next) {
            case '"' -> quote = at;
            case '[', '(', '{' -> depth++;
            case ']', ')', '}' -> depth = Math.max(0, depth - 1);
            case ' ' -> words += depth == 0 && text.get(at - 1) > ' ' ? 1 : 0;
            case ',', ';', '|' -> separators[SEPARATORS.indexOf(next)]++;
            case 0x1B -> at = Math.max(at, text.afterColour(at) - 1);
            default -> {}
        }
    }

    private static long mix(long hash, long value) {
        return (hash + 1) * 0x9E37_79B9_7F4A_7C15L + value;
    }
}
