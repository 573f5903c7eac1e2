/*
 * Multiplies by a constant through tables. The level supplies every_nibble: the numbers 0 to 15, in each 16 bytes of a
 * vector.
 */

/* For each byte of the product and each nibble of a symbol, a table of 16 partial products. */
struct factor {
    vec tables[2][4];
};

INLINE struct factor factor_of(const struct ladder *ladder, size_t phase, bool wide) {
    vec8 nibbles = (vec8)every_nibble();
    struct factor factor = {0};
    for (size_t byte = 0; byte <= wide; byte++) {
        for (int bit = 0; bit < 8 << wide; bit++) {
            vec set = (vec)((nibbles & (uint8_t)(1 << bit % 4)) != 0);
            factor.tables[byte][bit / 4] ^= set & broadcast(ladder->rungs[bit][(phase << wide) + byte], false);
        }
    }
    return factor;
}

INLINE vec look_up(const vec tables[2], vec low_nibbles, vec high_nibbles) {
    return look_up_nibbles(tables[0], low_nibbles) ^ look_up_nibbles(tables[1], high_nibbles);
}

INLINE vec times(vec v, const struct factor *factor, bool wide) {
    vec low = (vec)((vec8)v & 15), high = (vec)((vec8)v >> 4);
    vec low_to_low = look_up(factor->tables[0], low, high);
    if (!wide) {
        return low_to_low;
    }
    vec high_to_low = look_up(factor->tables[0] + 2, low, high);
    vec low_to_high = look_up(factor->tables[1], low, high);
    vec high_to_high = look_up(factor->tables[1] + 2, low, high);
    return (vec)(((vec16)low_to_low & 0x00FF) ^ (vec16)high_to_low >> 8 ^ (vec16)low_to_high << 8 ^
                 ((vec16)high_to_high & 0xFF00));
}
