/* Finds where one of a few patterns may start, by looking up both nibbles of the first bytes at each position. */

/* Returns the buckets of patterns that may start at each position of a vector. */
INLINE vec buckets_at(const uint8_t *text, vec tables[PREFILTER_DEPTH][2]) {
    vec buckets = broadcast(0xFF, false);
#pragma GCC unroll 4
    for (size_t i = 0; i < PREFILTER_DEPTH; i++) {
        byte_lanes bytes = (byte_lanes)load(text + i);
        buckets &= look_up_nibbles(tables[i][0], (vec)(bytes & 15)) & look_up_nibbles(tables[i][1], (vec)(bytes >> 4));
    }
    return buckets;
}

INLINE int64_t prefilter(const uint8_t *text, struct prefilter_arguments *arguments) {
    vec tables[PREFILTER_DEPTH][2];
    for (size_t i = 0; i < PREFILTER_DEPTH; i++) {
        tables[i][0] = load(arguments->tables[i][0]);
        tables[i][1] = load(arguments->tables[i][1]);
    }
    size_t positions = (size_t)arguments->positions, capacity = (size_t)arguments->capacity, found = 0;
    for (size_t at = 0; at < positions && found < capacity; at += LINE) {
        prefetch(text + at, AHEAD);
        uint64_t failed = 0;
#pragma GCC unroll 4
        for (size_t i = 0; i < LINE; i += WIDTH) {
            failed |= zero_symbols(buckets_at(text + at + i, tables), false) << i;
        }
        for (uint64_t passed = ~failed; passed != 0 && found < capacity; passed &= passed - 1) {
            arguments->candidates[found++] = (uint32_t)(at + (size_t)__builtin_ctzll(passed));
        }
    }
    return (int64_t)found;
}
