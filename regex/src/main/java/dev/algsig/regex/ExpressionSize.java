package dev.algsig.regex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Measures an expression before SafeRE sees it, since some that it accepts would exhaust the heap or never finish. It reads only
 * what bears on size, and leaves errors of syntax to SafeRE.
 */
final class ExpressionSize {
    /** SafeRE gives each copy of a Unicode class its own tables. */
    private static final int UNICODE_CLASS_SIZE = 25;

    /** Optional copies nest, and take SafeRE far longer to compile than required ones. */
    private static final int OPTIONAL_COPY_SIZE = 10;

    private static final Pattern FLAGS = Pattern.compile("\\?([a-zA-Z]*)-?([a-zA-Z]*)([:)])");
    private static final Pattern COUNT = Pattern.compile("\\s*(\\d{1,4})\\s*,?\\s*(\\d{0,4})\\s*}");

    /** An open group, or the whole expression. */
    private static final class Group {
        /** Whether {@code #} starts a comment here. */
        boolean comments;

        double size;
        int loops;

        // The last item, to which a quantifier would apply.
        double lastSize;
        int lastLoops;

        void add(double itemSize, int itemLoops) {
            lastSize = itemSize;
            lastLoops = itemLoops;
            size += itemSize;
            loops = Math.max(loops, itemLoops);
        }

        void repeatLast(int required, int optional) {
            size -= lastSize;
            add(required * lastSize + optional * (lastSize + OPTIONAL_COPY_SIZE), lastLoops + 1);
        }
    }

    private final String expression;
    private final Deque<Group> outer = new ArrayDeque<>();
    private Group group = new Group();
    private boolean unicodeClasses;
    private int nesting;
    private int at;

    ExpressionSize(String expression) {
        this.expression = expression;
        while (at < expression.length()) {
            readItem();
        }
        while (!outer.isEmpty()) {
            closeGroup();
        }
    }

    /** Returns how deeply groups and classes nest. */
    int nesting() {
        return nesting;
    }

    /** Returns how deeply repeats nest. SafeRE's time can double with each level that may match nothing. */
    int loops() {
        return group.loops;
    }

    /** Returns the number of characters and classes once counts are written out, with the costly ones weighted. */
    double size() {
        return group.size;
    }

    private void readItem() {
        char c = expression.charAt(at++);
        switch (c) {
            case '\\' -> group.add(readEscape(), 0);
            case '[' -> group.add(readClass(), 0);
            case '(' -> openGroup();
            case ')' -> closeGroup();
            case '*', '+' -> group.repeatLast(1, 0);
            case '{' -> readCount();
            case '?' -> {}
            default -> {
                if (!skipsAsLayout(c)) {
                    group.add(1, 0);
                }
            }
        }
    }

    /** In comments mode, passes over a space or a comment that starts with this character. */
    private boolean skipsAsLayout(char c) {
        if (group.comments && c == '#') {
            while (at < expression.length() && "\n\r\u0085\u2028\u2029".indexOf(expression.charAt(at)) < 0) {
                at++;
            }
        }
        return group.comments && (c == '#' || Character.isWhitespace(c));
    }

    private void openGroup() {
        boolean comments = group.comments;
        Matcher flags = FLAGS.matcher(expression).region(at, expression.length());
        if (flags.lookingAt()) {
            at = flags.end();
            unicodeClasses |= flags.group(1).contains("U");
            comments = (comments || flags.group(1).contains("x"))
                    && !flags.group(2).contains("x");
            if (flags.group(3).equals(")")) {
                group.comments = comments;
                return;
            }
        }
        outer.push(group);
        group = new Group();
        group.comments = comments;
        nesting = Math.max(nesting, outer.size());
    }

    private void closeGroup() {
        if (!outer.isEmpty()) {
            Group closed = group;
            group = outer.pop();
            group.add(Math.max(1, closed.size), closed.loops);
        }
    }

    private void readCount() {
        Matcher count = COUNT.matcher(expression).region(at, expression.length());
        if (count.lookingAt()) {
            at = count.end();
            int min = Integer.parseInt(count.group(1));
            int max = count.group(2).isEmpty() ? min : Integer.parseInt(count.group(2));
            group.repeatLast(Math.max(1, min), Math.max(0, max - Math.max(1, min)));
        }
    }

    /** Reads what follows a backslash, and returns its size. */
    private int readEscape() {
        char c = at < expression.length() ? expression.charAt(at++) : '\\';
        if (c == 'Q') {
            int start = at;
            skipPast("\\E");
            return at - start;
        }
        if (c == 'c') {
            at++;
        } else if ("pPxN".indexOf(c) >= 0 && expression.startsWith("{", at)) {
            skipPast("}");
        } else if (c == 'p' || c == 'P') {
            at++;
        }
        return (unicodeClasses ? "pPXwWdD" : "pPX").indexOf(c) >= 0 ? UNICODE_CLASS_SIZE : 1;
    }

    /** Reads a class after its opening bracket, and returns its size. */
    private int readClass() {
        int size = 1;
        int firstMember = at + (expression.startsWith("^", at) ? 1 : 0);
        for (int depth = 1; depth > 0 && at < expression.length(); ) {
            nesting = Math.max(nesting, outer.size() + depth);
            char c = expression.charAt(at++);
            if (c == '\\') {
                size = Math.max(size, readEscape());
            } else if (c == '[') {
                depth++;
                firstMember = at + (expression.startsWith("^", at) ? 1 : 0);
            } else if (c == ']' && at - 1 > firstMember) {
                depth--;
            } else {
                skipsAsLayout(c);
            }
        }
        return size;
    }

    private void skipPast(String end) {
        int found = expression.indexOf(end, at);
        at = found < 0 ? expression.length() : found + end.length();
    }
}
