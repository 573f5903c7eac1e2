package dev.algsig.source;

/**
 * A record's name, read as {@code file:line}. This is how a record that was given only a name gets those two columns.
 *
 * @param file the whole name if it ends in no line number
 * @param line {@link Source#NO_LINE} if it ends in none, or in one of more than 18 digits
 */
public record LineName(String file, long line) {
    private static final int MAX_DIGITS = 18;

    public static LineName of(String name) {
        int length = fileLength(name);
        int digits = name.length() - length - 1;
        return new LineName(
                name.substring(0, length),
                digits < 1 || digits > MAX_DIGITS
                        ? Source.NO_LINE
                        : Long.parseLong(name, length + 1, name.length(), 10));
    }

    /** Returns the length of a name without its line number. */
    public static int fileLength(String name) {
        int end = name.length();
        while (end > 0 && name.charAt(end - 1) >= '0' && name.charAt(end - 1) <= '9') {
            end--;
        }
        return end > 0 && end < name.length() && name.charAt(end - 1) == ':' ? end - 1 : name.length();
    }
}
