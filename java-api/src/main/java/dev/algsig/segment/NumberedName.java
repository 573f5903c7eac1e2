package dev.algsig.segment;

/**
 * The name that a run of records starts with. If it ends in a number, each later record's ends in the next; if not,
 * they all have this name. So {@code app.log:1} names a whole file of lines.
 *
 * @param number -1 if the name ends in none
 */
public record NumberedName(String prefix, long number) {
    private static final int MAX_DIGITS = 18;

    /** Splits off the longest number of at most 18 digits that has no leading zero. */
    public static NumberedName parse(String name) {
        int start = name.length();
        while (start > 0
                && name.length() - start < MAX_DIGITS
                && name.charAt(start - 1) >= '0'
                && name.charAt(start - 1) <= '9') {
            start--;
        }
        while (start < name.length() - 1 && name.charAt(start) == '0') {
            start++;
        }
        return start == name.length()
                ? new NumberedName(name, -1)
                : new NumberedName(name.substring(0, start), Long.parseLong(name, start, name.length(), 10));
    }

    /** Returns the name of the record that comes so many after the first. */
    public String plus(int records) {
        return number < 0 ? prefix : prefix + (number + records);
    }
}
