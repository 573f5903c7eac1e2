/*
 * Myers's bit vectors, laid along the text. Each 64-bit lane has a stretch of the text to itself, and takes it a block
 * of 64 bytes at a time. The table of distances has a row for each symbol of the pattern, and a block's rows are worked
 * out from the top until none further down can be within the limit. So the time follows the limit, not the length.
 */

/* Each row waits for the one before it, so two vectors of lanes are worked on side by side. */
enum { SIDES = 2, LANES = WIDTH / 8, VECTORS_IN_BLOCK = 64 / WIDTH };

/* Bits that say where a distance is one more, or one less, than its neighbour. */
struct deltas {
    word_lanes plus, minus;
};

/* One row of a block: the distance before its first column, less the limit and 1, and the steps from there on. */
struct row {
    signed_lanes excess;
    struct deltas steps;
};

struct table {
    const struct approximate_arguments *pattern;
    /* For each row, the step down to it in the last column so far. Rows from `depth` on all step up by one. */
    struct deltas (*edges)[SIDES];
    size_t depth;
    struct patience patience;
    /* For each symbol that the pattern has, the columns of the block that it accepts. */
    size_t distinct;
    uint8_t symbols[256];
    word_lanes accepted[256][SIDES];
};

/* Lane l takes the block at first + l * stride. What lies past the text counts as zeros. */
INLINE void compare_blocks(struct table *table, size_t side, const uint8_t *text, size_t first, size_t stride) {
    size_t bytes = (size_t)table->pattern->bytes;
    bool whole = first + (LANES - 1) * stride + 64 <= bytes;
    vec seen[LANES * VECTORS_IN_BLOCK];
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES * VECTORS_IN_BLOCK; i++) {
        size_t at = first + i / VECTORS_IN_BLOCK * stride + i % VECTORS_IN_BLOCK * WIDTH;
        seen[i] = whole ? load(text + at) : at < bytes ? load_within(text + at, bytes - at) : (vec){0};
    }
    for (size_t s = 0; s < table->distinct; s++) {
        uint8_t symbol = table->symbols[s];
        vec mask = broadcast(table->pattern->masks[symbol], false);
        vec value = broadcast(table->pattern->values[symbol], false);
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES * VECTORS_IN_BLOCK; i++) {
            uint64_t equal = zero_symbols((seen[i] & mask) ^ value, false);
            memcpy((uint8_t *)&table->accepted[symbol][side] + i * WIDTH / 8, &equal, WIDTH / 8);
        }
    }
}

/* Myers's step from one row to the next. It replaces the block's left edge by its right one. */
INLINE void next_row(struct row *row, word_lanes accepted, struct deltas *edge) {
    struct deltas left = *edge, above = row->steps;
    word_lanes from_above = accepted | above.minus;
    accepted |= left.minus;
    word_lanes from_left = (((accepted & above.plus) + above.plus) ^ above.plus) | accepted;
    word_lanes plus = above.minus | ~(from_left | above.plus), minus = above.plus & from_left;
    *edge = (struct deltas){plus >> 63, minus >> 63};
    plus = plus << 1 | left.plus;
    minus = minus << 1 | left.minus;
    row->steps = (struct deltas){minus | ~(from_above | plus), plus & from_above};
    row->excess += (signed_lanes)(left.plus - left.minus);
}

INLINE word_lanes nibble_counts(word_lanes bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    return (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
}

/*
 * Returns zero in the lanes in which no distance of a row is within the limit. For each four columns it takes the
 * distance before them, and subtracts their downward steps. The sums are bytes, with 128 standing for an excess of 0.
 */
INLINE word_lanes may_be_within(struct row row) {
    const uint64_t nibbles = 0x0F0F0F0F0F0F0F0F;
    word_lanes plus = nibble_counts(row.steps.plus), minus = nibble_counts(row.steps.minus);
    word_lanes early_minus = minus & nibbles, to_late = (plus & nibbles) - (minus >> 4 & nibbles);
    word_lanes before = (to_late - early_minus + (plus >> 4 & nibbles)) << 8;
    before += 128 + ((word_lanes)(row.excess | (row.excess > 63)) & 63);
    before += before << 8;
    before += before << 16;
    before += before << 32;
    word_lanes early = before - early_minus, late = early + to_late;
    return (~(early & late) & 0x8080808080808080) | (word_lanes)row.excess >> 63;
}

/* Returns the number of rows down to the next one whose left edge is within the limit, or 0 if there is none. */
INLINE size_t rows_to_live_edge(const struct table *table, const struct row rows[SIDES], size_t depth) {
    signed_lanes first = rows[0].excess, second = rows[1].excess;
    for (size_t i = depth; i < table->depth; i++) {
        first += (signed_lanes)(table->edges[i][0].plus - table->edges[i][0].minus);
        second += (signed_lanes)(table->edges[i][1].plus - table->edges[i][1].minus);
        if (any_bit((vec)((word_lanes)(first | second) >> 63))) {
            return i + 1 - depth;
        }
    }
    return 0;
}

/* Works out a block's rows, and tells whether the pattern's last row was reached and may be within the limit. */
INLINE bool fill_block(struct table *table, struct row last[SIDES]) {
    const struct approximate_arguments *pattern = table->pattern;
    size_t length = (size_t)pattern->length, depth = 0;
    struct deltas(*edges)[SIDES] = table->edges;
    struct row top = {.excess = (signed_lanes){0} - pattern->max_errors - 1}, rows[SIDES] = {top, top};
    bool alive = true;
    for (size_t more = table->patience.depth; more > 0 && depth < length;) {
        size_t next = least(depth + more, length);
        for (; table->depth < next; table->depth++) {
            edges[table->depth][0] = edges[table->depth][1] = (struct deltas){.plus = (word_lanes){0} + 1};
        }
        for (; depth < next; depth++) {
            const word_lanes *accepted = table->accepted[pattern->symbols[depth]];
            next_row(&rows[0], accepted[0], &edges[depth][0]);
            next_row(&rows[1], accepted[1], &edges[depth][1]);
        }
        alive = any_bit((vec)(may_be_within(rows[0]) | may_be_within(rows[1])));
        more = alive ? SYMBOLS_BETWEEN_CHECKS : rows_to_live_edge(table, rows, depth);
    }
    table->depth = depth;
    learn(&table->patience, depth);
    if (alive) {
        last[0] = rows[0];
        last[1] = rows[1];
    }
    return alive;
}

static uint64_t columns_within(int64_t excess, uint64_t plus, uint64_t minus) {
    uint64_t within = 0;
    for (int column = 0; column < 64; column++) {
        excess += (int64_t)(plus >> column & 1) - (int64_t)(minus >> column & 1);
        within |= (uint64_t)(excess < 0) << column;
    }
    return within;
}

static bool mark_last_row(const struct row *row, uint8_t *marks, size_t first, size_t stride, size_t bytes) {
    word_lanes suspects = may_be_within(*row);
    bool marked = false;
    for (size_t lane = 0, at = first; lane < LANES && at < bytes; lane++, at += stride) {
        if (suspects[lane] != 0) {
            uint64_t word;
            memcpy(&word, marks + at / 8, 8);
            word |= columns_within(row->excess[lane], row->steps.plus[lane], row->steps.minus[lane]) &
                    low_bits(bytes - at);
            memcpy(marks + at / 8, &word, 8);
            marked |= word != 0;
        }
    }
    return marked;
}

/* A lane misses the matches that began before its stretch, so the lane before it runs on until those have ended. */
INLINE int64_t mark_edits(const uint8_t *text, uint8_t *marks, struct approximate_arguments *pattern) {
    size_t bytes = (size_t)pattern->bytes, length = (size_t)pattern->length, max_errors = (size_t)pattern->max_errors;
    struct table table;
    table.pattern = pattern;
    table.edges = (void *)(pattern->symbols + length + until_aligned(pattern->symbols + length, false));
    table.depth = table.distinct = 0;
    table.patience = patience_for(max_errors, length);
    bool listed[256] = {false};
    for (size_t i = 0; i < length; i++) {
        if (!listed[pattern->symbols[i]]) {
            listed[pattern->symbols[i]] = true;
            table.symbols[table.distinct++] = pattern->symbols[i];
        }
    }
    size_t blocks = mark_words(bytes), overlap = least(mark_words(length + max_errors - 1), blocks);
    /* An odd number of blocks keeps the lanes' loads out of each other's cache sets. */
    size_t stride = ((blocks - overlap + SIDES * LANES - 1) / (SIDES * LANES) | 1) * 64;
    bool marked = false;
    memset(marks, 0, 8 * blocks);
    for (size_t at = 0; at < stride + 64 * overlap; at += 64) {
        for (size_t side = 0; side < SIDES; side++) {
            compare_blocks(&table, side, text, at + side * LANES * stride, stride);
        }
        struct row last[SIDES];
        bool alive = fill_block(&table, last);
        for (size_t side = 0; alive && side < SIDES; side++) {
            marked |= mark_last_row(&last[side], marks, at + side * LANES * stride, stride, bytes);
        }
    }
    return marked;
}
