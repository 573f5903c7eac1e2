package dev.algsig.ingest.file;

/**
 * A shell pattern for the end of a path: {@code *.log} matches any file of such a name, and {@code old/a?.log} those in a folder
 * {@code old}. It has {@code *}, {@code ?}, {@code [a-z]}, {@code [!a-z]} and {@code \}. None of them matches a slash.
 */
public record Glob(String pattern) {
    /** Drops slashes at the end, as grep does. */
    public Glob {
        while (pattern.length() > 1 && pattern.endsWith("/")) {
            pattern = pattern.substring(0, pattern.length() - 1);
        }
    }

    /** Tells whether it matches a whole path, or all that follows one of its slashes. */
    public boolean matches(String path) {
        for (int start = 0; !matchesFrom(path, start); ) {
            start = path.indexOf('/', start) + 1;
            if (start == 0) {
                return false;
            }
        }
        return true;
    }

    private boolean matchesFrom(String path, int start) {
        int afterStar = -1;
        int starEnd = 0;
        int at = 0;
        for (int next = start; next < path.length() || at < pattern.length(); ) {
            if (pattern.startsWith("*", at)) {
                afterStar = ++at;
                starEnd = next;
            } else if (next < path.length() && at < pattern.length() && (at = step(at, path.codePointAt(next))) >= 0) {
                next = path.offsetByCodePoints(next, 1);
            } else if (afterStar >= 0 && starEnd < path.length() && path.charAt(starEnd) != '/') {
                starEnd = path.offsetByCodePoints(starEnd, 1);
                next = starEnd;
                at = afterStar;
            } else {
                return false;
            }
        }
        return true;
    }

    /** Returns the end of the element that starts at an index, or -1 if it does not match a character. */
    private int step(int at, int point) {
        char element = pattern.charAt(at);
        if (element == '?') {
            return point == '/' ? -1 : at + 1;
        }
        if (element == '[') {
            boolean negated = pattern.startsWith("!", at + 1) || pattern.startsWith("^", at + 1);
            int first = at + (negated ? 2 : 1);
            int close = pattern.indexOf(']', first + 1);
            if (close >= 0) {
                return point != '/' && isAmong(point, pattern.substring(first, close)) != negated ? close + 1 : -1;
            }
        }
        int literal = element == '\\' && at + 1 < pattern.length() ? at + 1 : at;
        return pattern.codePointAt(literal) == point ? literal + Character.charCount(point) : -1;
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
}
