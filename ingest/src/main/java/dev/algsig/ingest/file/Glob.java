package dev.algsig.ingest.file;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shell pattern for the end of a path: {@code *.log} matches any file of such a name, and {@code old/a?.log} those in a folder
 * {@code old}. It has {@code *}, {@code ?}, {@code [a-z]}, {@code [!a-z]} and {@code \}, none of which matches a slash. As in ripgrep,
 * {@code {a,b}} is either text, and {@code **} as a whole name is any number of folders or, at the end, all that a folder holds.
 */
public final class Glob {
    private static final int MAX_ALTERNATIVES = 10_000;
    private static final String ANY_FOLDERS = "**";

    private final String pattern;

    /** For each choice among the braces, the patterns of the names between its slashes. */
    private final List<List<String>> alternatives = new ArrayList<>();

    /** Drops slashes at the end, as grep does. */
    public Glob(String pattern) {
        while (pattern.length() > 1 && pattern.endsWith("/")) {
            pattern = pattern.substring(0, pattern.length() - 1);
        }
        this.pattern = pattern;
        expand(pattern, 0);
    }

    public String pattern() {
        return pattern;
    }

    /** Adds each choice among the braces from an index on. A brace that is never closed is a plain character. */
    private void expand(String text, int from) {
        for (int open = from; open < text.length(); open = elementEnd(text, open)) {
            List<Integer> marks = text.charAt(open) == '{' ? commasAndClose(text, open) : List.of();
            int start = open + 1;
            for (int mark : marks) {
                expand(
                        text.substring(0, open) + text.substring(start, mark) + text.substring(marks.getLast() + 1),
                        open);
                start = mark + 1;
            }
            // Braces without a comma may also be meant as they stand, as around a GUID.
            if (marks.size() > 1) {
                return;
            }
        }
        if (alternatives.size() == MAX_ALTERNATIVES) {
            throw new IllegalArgumentException(
                    "the glob '" + pattern + "' has too many alternatives; the limit is 10,000");
        }
        alternatives.add(names(text));
    }

    /** Returns the indexes of a brace's own commas and of its closing brace, or none if it is not closed. */
    private static List<Integer> commasAndClose(String text, int open) {
        List<Integer> marks = new ArrayList<>();
        int depth = 0;
        for (int at = open; at < text.length(); at = elementEnd(text, at)) {
            char next = text.charAt(at);
            depth += next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth == 0 || (depth == 1 && next == ',')) {
                marks.add(at);
            }
            if (depth == 0) {
                return marks;
            }
        }
        return List.of();
    }

    /** Splits a pattern at its slashes, and makes plain that any folders may come first. */
    private static List<String> names(String text) {
        List<String> names = new ArrayList<>(List.of(ANY_FOLDERS));
        int start = 0;
        for (int at = 0; at < text.length(); at = elementEnd(text, at)) {
            if (text.charAt(at) == '/' || text.startsWith("\\/", at)) {
                names.add(text.substring(start, at));
                start = elementEnd(text, at);
            }
        }
        names.add(text.substring(start));
        if (names.getLast().equals(ANY_FOLDERS)) {
            names.add("*");
        }
        return names;
    }

    /** Returns the end of the character, escape or set that starts at an index. */
    private static int elementEnd(String text, int at) {
        int close = text.charAt(at) == '[' ? text.indexOf(']', at + (isNegated(text, at) ? 3 : 2)) : -1;
        int last = text.charAt(at) == '\\' && at + 1 < text.length() ? at + 1 : at;
        return close >= 0 ? close + 1 : text.offsetByCodePoints(last, 1);
    }

    private static boolean isNegated(String text, int set) {
        return text.startsWith("!", set + 1) || text.startsWith("^", set + 1);
    }

    /** Tells whether it matches a whole path, or all that follows one of its slashes. */
    public boolean matches(String path) {
        String[] names = path.split("/", -1);
        for (List<String> patterns : alternatives) {
            if (matches(patterns, names)) {
                return true;
            }
        }
        return false;
    }

    /** Keeps, for each number of the path's first names, whether the patterns so far can match just those. */
    private static boolean matches(List<String> patterns, String[] names) {
        boolean[] reached = new boolean[names.length + 1];
        reached[0] = true;
        for (String pattern : patterns) {
            if (pattern.equals(ANY_FOLDERS)) {
                for (int count = 1; count <= names.length; count++) {
                    reached[count] |= reached[count - 1];
                }
            } else {
                for (int count = names.length; count >= 0; count--) {
                    reached[count] = count > 0 && reached[count - 1] && matchesName(pattern, names[count - 1]);
                }
            }
        }
        return reached[names.length];
    }

    private static boolean matchesName(String pattern, String name) {
        int afterStar = -1;
        int starEnd = 0;
        int at = 0;
        for (int next = 0; next < name.length() || at < pattern.length(); ) {
            if (pattern.startsWith("*", at)) {
                afterStar = ++at;
                starEnd = next;
            } else if (next < name.length() && at < pattern.length() && accepts(pattern, at, name.codePointAt(next))) {
                at = elementEnd(pattern, at);
                next = name.offsetByCodePoints(next, 1);
            } else if (afterStar >= 0 && starEnd < name.length()) {
                starEnd = name.offsetByCodePoints(starEnd, 1);
                next = starEnd;
                at = afterStar;
            } else {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the element that starts at an index matches a character. */
    private static boolean accepts(String pattern, int at, int point) {
        int end = elementEnd(pattern, at);
        if (pattern.charAt(at) == '[' && end > at + 1) {
            boolean negated = isNegated(pattern, at);
            return isAmong(point, pattern.substring(at + (negated ? 2 : 1), end - 1)) != negated;
        }
        return pattern.charAt(at) == '?' || pattern.codePointBefore(end) == point;
    }

    private static boolean isAmong(int point, String set) {
        int[] members = set.codePoints().toArray();
        for (int i = 0; i < members.length; i++) {
            int low = members[i];
            i += i + 2 < members.length && members[i + 1] == '-' ? 2 : 0;
            if (point >= low && point <= members[i]) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Glob glob && pattern.equals(glob.pattern);
    }

    @Override
    public int hashCode() {
        return pattern.hashCode();
    }

    @Override
    public String toString() {
        return pattern;
    }
}
