package dev.algsig.ingest.time;

/** A count since 1970. The unit follows from the size: 9 to 11 digits count seconds, and each 3 digits more a thousandth of that. */
enum UnixForm implements TimeForm {
    /** Among the other numbers of a line, only those up to the year 2100 are taken for times. */
    IN_LINES(4_102_444_800_000_000L),
    IN_FIELDS(Long.MAX_VALUE);

    private final long limit;

    UnixForm(long limit) {
        this.limit = limit;
    }

    @Override
    public boolean read(Cursor text, WrittenTime time) {
        long whole = text.number(19);
        int length = text.digits;
        // A shorter number is more likely a spreadsheet's count of days, or a duration, than a time before 1973.
        if (length < 9 || whole < 100_000_000) {
            return false;
        }
        long fraction = text.isDigit(text.at + 1) && text.accept('.') ? text.fraction() : 0;
        time.epochMicros = length <= 11
                ? whole * 1_000_000 + fraction
                : length <= 14 ? whole * 1000 + fraction / 1000 : length <= 17 ? whole : whole / 1000;
        return !text.isLetterOrDigit(text.at) && time.epochMicros < limit;
    }
}
