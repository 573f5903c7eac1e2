// Where records lie in a piece. Work is divided by spans and not by records, so their lengths do not unbalance it.
//
// A layout has an int for each CELL bytes of the piece: the index, in the layout itself, of the record that holds the
// cell's first byte. The records follow, as strictly ascending start offsets that end with INT_MAX.

// Points at a record's start. The next int is its end.
typedef global const int *Record;

Record record_at(global const int *layout, int at) {
    Record record = layout + layout[(uint)(at - MARGIN) / CELL];
    while (record[1] <= at) {
        record++;
    }
    return record;
}

// In the functions below, `record` holds the first byte of the span at `at`.

// Gives symbol k of each record, counted from 0, the power k + exponent. The exponent is not negative.
Span weights(global const Span *powers, Record record, int at, int exponent) {
    int origin = at + SYMBOL * exponent + (int)PERIOD;
    Span result = powers_from(powers, origin - *record);
    while (*++record < at + SPAN) {
        result = bitselect(result, powers_from(powers, origin - *record), from_byte(*record - at));
    }
    return result;
}

// The mask of the symbols that lie at least so many bytes into their record.
Span beyond(Record record, int at, int distance) {
    Span mask = from_byte(*record + distance - at);
    while (*++record < at + SPAN) {
        mask = (mask & ~from_byte(*record - at)) | from_byte(*record + distance - at);
    }
    return mask;
}

// The symbols so many bytes earlier in the same record, or zero where there are none.
Span lagged(global const Span *symbols, Record record, int at, int distance) {
    // A span that would begin before the buffer lies before every record, so it is masked out whatever is loaded.
    return load(symbols, max(at - distance, 0)) & beyond(record, at, distance);
}
