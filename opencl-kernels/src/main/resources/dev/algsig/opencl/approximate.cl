// Approximate matching, for 8-bit symbols. Like the scan's, a result has a bit for each position.

kernel void to_base_sets(global const uchar *letters, global const uchar *sets, global uchar *out) {
    int at = own_offset();
    for (int i = at; i < at + SPAN; i++) {
        out[i] = sets[letters[i]];
    }
}

// Counts in byte lanes, one for each position of a span, and empties them into totals after each few symbols. From its
// lowest byte up, a test holds a symbol's value and its mask.
kernel void mark_mismatches(global const Span *text, global const uint *tests, int length, int max_errors,
                            global uchar *marks) {
    int at = own_offset();
    Span totals[4] = {(Span)0, (Span)0, (Span)0, (Span)0};
    Span over = (Span)0;
    for (int i = 0; i < length && any(over != (Span)0x01010101u);) {
        Span counts = (Span)0;
        for (int end = min(i + 8, length); i < end; i++) {
            Span wrong = (load(text, at + i) & repeat(tests[i] >> 8)) ^ repeat(tests[i] & 0xFF);
            counts += ((((wrong & 0x7F7F7F7Fu) + 0x7F7F7F7Fu) | wrong) >> 7) & 0x01010101u;
        }
        for (int j = 0; j < 4; j++) {
            totals[j] += (counts >> (8 * j)) & 0xFFu;
            over |= as_span(totals[j] > (Span)max_errors) & (1u << (8 * j));
        }
    }
    mark_zeros(over, marks);
}

// Myers's step from one column to the next, for a word of the pattern. Its x and y say where the distance goes up or
// down by one from the row above. It takes the change of the distance in the row above the word, and returns that in
// the word's last row.
int next_column(ulong2 *word, ulong accepted, int carry, int rows) {
    ulong from_left = accepted | (*word).y;
    accepted |= carry < 0;
    ulong from_above = (((accepted & (*word).x) + (*word).x) ^ (*word).x) | accepted;
    ulong plus = (*word).y | ~(from_above | (*word).x);
    ulong minus = (*word).x & from_above;
    int change = (int)((plus >> (rows - 1)) & 1) - (int)((minus >> (rows - 1)) & 1);
    plus = (plus << 1) | (carry > 0);
    minus = (minus << 1) | (carry < 0);
    *word = (ulong2)(minus | ~(from_left | plus), plus & from_left);
    return change;
}

int rows_in(int word, int length) {
    return min(64, length - 64 * word);
}

// Each item marks a stretch of the `count` positions that follow the text's first `lead` bytes, and starts early enough
// to see their matches begin. It updates only the words that may be within the limit, and keeps all but the first in
// `columns`. For each word, `accepted` has the symbols that accept each byte.
kernel void mark_edits(global const uchar *text, int lead, int count, int stretch, global const ulong *accepted,
                       int length, int max_errors, global ulong2 *columns, global uchar *marks) {
    int first = stretch * (int)get_global_id(0);
    int end = min(first + stretch, count);
    int items = (count + stretch - 1) / stretch;
    if (first >= count) {
        return;
    }
    columns += get_global_id(0);
    ulong2 top = (ulong2)(~0ul, 0);
    int last = 0;
    int distance = rows_in(0, length);
    uint bits = 0;
    for (int at = max(-lead, first - length - max_errors + 1); at < end; at++) {
        while (distance <= max_errors && 64 * (last + 1) < length) {
            columns[items * last++] = (ulong2)(~0ul, 0);
            distance += rows_in(last, length);
        }
        uchar letter = text[lead + at];
        int carry = next_column(&top, accepted[letter], 0, rows_in(0, length));
        for (int i = 1; i <= last; i++) {
            ulong2 word = columns[items * (i - 1)];
            carry = next_column(&word, accepted[256 * i + letter], carry, rows_in(i, length));
            columns[items * (i - 1)] = word;
        }
        distance += carry;
        if (at >= first) {
            bits |= (uint)(distance <= max_errors && 64 * (last + 1) >= length) << (at % 8);
            if (at % 8 == 7 || at == end - 1) {
                marks[at / 8] = (uchar)bits;
                bits = 0;
            }
        }
        while (last > 0 && distance > max_errors + rows_in(last, length)) {
            ulong2 word = columns[items * (last - 1)] << (ulong2)(64 - rows_in(last, length));
            distance -= (int)popcount(word.x) - (int)popcount(word.y);
            last--;
        }
    }
}
