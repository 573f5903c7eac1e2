package dev.algsig.ingest.time;

import dev.algsig.ingest.file.Bytes;

/**
 * Notices the inner lines of JSON objects that are spread over several. Such a line does not tell how deep its keys lie, and the lines
 * above it in its object have had the time of the object before.
 */
final class SpreadObjects {
    /** Whether the line before belongs to such an object, and leaves a value to come. */
    private boolean awaitsValue;

    /** Takes each line in turn, and tells whether it goes on with an object that an earlier line has opened. */
    boolean isInner(Cursor line) {
        int first = line.from;
        while (isMark(line.get(first))) {
            first++;
        }
        boolean startsObject = line.get(first) == '{';
        boolean inner = (startsObject || first == line.to) ? awaitsValue : isKey(line, first);
        awaitsValue = (inner || startsObject) && endsOpen(line, inner);
        return inner;
    }

    private static boolean isMark(int b) {
        return b == ' ' || b == '\t' || b == ',' || b == '[' || b == ']' || b == '}';
    }

    private static boolean isKey(Cursor line, int start) {
        if (line.get(start) != '"' || line.isDigit(start + 1)) {
            return false;
        }
        line.at = Bytes.find(line.bytes, start + 1, line.to, '"') + 1;
        line.acceptBlanks();
        return line.peek() == ':';
    }

    /** A comma after an outermost object only leads to the next one of an array. */
    private static boolean endsOpen(Cursor line, boolean inner) {
        int last = line.to - 1;
        while (line.get(last) == ' ') {
            last--;
        }
        return switch (line.get(last)) {
            case '{', '[' -> true;
            case ':' -> line.get(last - 1) == '"';
            case ',' -> inner;
            default -> false;
        };
    }
}
