package dev.algsig.search;

/**
 * A record's name, read as {@code file:line}.
 *
 * @param file the whole name if it ends in no line number
 * @param line the digits after the colon, or none
 */
public record LineName(String file, String line) {
    public static LineName of(String name) {
        int length = fileLength(name);
        return new LineName(name.substring(0, length), name.substring(Math.min(length + 1, name.length())));
    }

    /** Returns the length of a name without its line number. */
    public static int fileLength(String name) {
        int end = name.length();
        while (end > 0 && name.charAt(end - 1) >= '0' && name.charAt(end - 1) <= '9') {
            end--;
        }
        return end > 0 && end < name.length() && name.charAt(end - 1) == ':' ? end - 1 : name.length();
    }

    /** Tells whether this can be the next record of the same file. The fields of a row share a line, and a file read again starts anew. */
    public boolean follows(LineName previous) {
        int longer = line.length() - previous.line.length();
        return file.equals(previous.file) && (longer != 0 ? longer : line.compareTo(previous.line)) >= 0;
    }
}
