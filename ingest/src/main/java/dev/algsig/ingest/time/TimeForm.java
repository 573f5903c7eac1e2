package dev.algsig.ingest.time;

/** A way to write times. Forms keep no state, so files on several threads share them. */
interface TimeForm {
    /**
     * Reads the time that starts at the cursor into parts that have been cleared, and leaves the cursor at its end. It returns false, with
     * the cursor anywhere, if there is none. Whether the date exists is left to {@link LocalTimes}.
     */
    boolean read(Cursor text, WrittenTime time);

    /** Returns the form that a user has named, or throws if it cannot give times. */
    static TimeForm named(String format) {
        return format.equalsIgnoreCase("unix") ? UnixForm.IN_LINES : new PatternForm(format);
    }
}
