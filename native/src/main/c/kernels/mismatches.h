/* Counts mismatches in byte lanes, one for each position of a vector. */

/* Several vectors share the broadcasts of each symbol. A signed byte can count up from -MAX_COUNT - 1 by MAX_COUNT. */
enum { TOGETHER = 4, MAX_COUNT = 127 };

/* Adds the mismatches of the pattern's symbols [from, to) to the counts of some vectors, which have `room` positions. */
INLINE void count_mismatches(const uint8_t *text, size_t room, const struct approximate_arguments *pattern, size_t from,
                             size_t to, byte_lanes counts[], size_t vectors) {
    for (size_t i = from; i < to; i++) {
        uint8_t mask = pattern->masks[pattern->symbols[i]], value = pattern->values[pattern->symbols[i]];
#pragma GCC unroll 4
        for (size_t v = 0; v < vectors; v++) {
            counts[v] += (byte_lanes)(((byte_lanes)load_within(text + v * WIDTH + i, room) & mask) == value);
        }
    }
    /* Each equal symbol has added -1. */
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; v++) {
        counts[v] += (uint8_t)(to - from);
    }
}

INLINE bool write_marks(uint8_t *marks, uint64_t passed, size_t room) {
    passed &= low_bits(least(room, WIDTH));
    memcpy(marks, &passed, WIDTH / 8);
    return passed != 0;
}

/* A count is negative while it is within the limit. It may wrap round later, so `alive` remembers its sign. */
INLINE bool mark_vectors(const uint8_t *text, size_t room, const struct approximate_arguments *pattern, uint8_t *marks,
                         struct patience *patience, size_t vectors) {
    size_t length = (size_t)pattern->length, depth = 0;
    byte_lanes counts[TOGETHER], alive[TOGETHER], any;
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; v++) {
        counts[v] = (byte_lanes){0} + (uint8_t)~pattern->max_errors;
        alive[v] = (byte_lanes){0} + 0x80;
    }
    for (size_t next = least(patience->depth, MAX_COUNT);; next = least(depth + SYMBOLS_BETWEEN_CHECKS, length)) {
        count_mismatches(text, room, pattern, depth, next, counts, vectors);
        depth = next;
        any = (byte_lanes){0};
#pragma GCC unroll 4
        for (size_t v = 0; v < vectors; v++) {
            alive[v] &= counts[v];
            any |= alive[v];
        }
        if (!any_bit((vec)any) || depth == length) {
            break;
        }
    }
    learn(patience, depth);
    bool marked = false;
    if (any_bit((vec)any)) {
#pragma GCC unroll 4
        for (size_t v = 0; v < vectors; v++) {
            marked |= write_marks(marks + v * WIDTH / 8, ~zero_symbols((vec)alive[v], false), room);
        }
    }
    return marked;
}

/* For a limit that no byte holds, the counts are emptied into wider totals as they fill. */
static bool mark_with_totals(const uint8_t *text, size_t room, const struct approximate_arguments *pattern,
                             uint8_t *marks) {
    size_t length = (size_t)pattern->length;
    uint32_t totals[WIDTH] = {0};
    uint64_t passed = 1;
    for (size_t depth = 0; depth < length && passed != 0; depth += UINT8_MAX) {
        byte_lanes counts = {0};
        count_mismatches(text, room, pattern, depth, least(depth + UINT8_MAX, length), &counts, 1);
        passed = 0;
        for (size_t lane = 0; lane < WIDTH; lane++) {
            totals[lane] += counts[lane];
            passed |= (uint64_t)(totals[lane] <= pattern->max_errors) << lane;
        }
    }
    return write_marks(marks, passed, room);
}

INLINE int64_t mark_mismatches(const uint8_t *text, uint8_t *marks, const struct approximate_arguments *pattern) {
    size_t bytes = (size_t)pattern->bytes, length = (size_t)pattern->length;
    size_t positions = bytes < length ? 0 : bytes - length + 1, at = 0;
    struct patience patience = patience_for((size_t)pattern->max_errors, length);
    bool narrow = pattern->max_errors <= MAX_COUNT, marked = false;
    memset(marks, 0, 8 * mark_words(bytes));
    for (; narrow && at + TOGETHER * WIDTH <= positions; at += TOGETHER * WIDTH) {
        marked |= mark_vectors(text + at, WIDTH, pattern, marks + at / 8, &patience, TOGETHER);
    }
    for (; at < positions; at += WIDTH) {
        marked |= narrow ? mark_vectors(text + at, positions - at, pattern, marks + at / 8, &patience, 1)
                         : mark_with_totals(text + at, positions - at, pattern, marks + at / 8);
    }
    return marked;
}
