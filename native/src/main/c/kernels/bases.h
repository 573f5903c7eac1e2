/* Turns letters into their sets of bases. */

/* Only the 32 letters of one case have to be looked up, which takes one permutation, or two of 16 bytes. */
enum { LETTERS = 32, LETTER_VECTORS = (LETTERS + WIDTH - 1) / WIDTH };

INLINE byte_lanes look_up_letters(const vec table[LETTER_VECTORS], byte_lanes letters) {
    vec found = {0};
#pragma GCC unroll 2
    for (size_t part = 0; part < LETTER_VECTORS; part++) {
        byte_lanes places = (letters & (LETTERS - 1)) - (uint8_t)(part * WIDTH);
        int8_t sources[WIDTH];
        store((uint8_t *)sources, (vec)(LETTER_VECTORS == 1 ? places : places | (byte_lanes)(places >= WIDTH)));
        struct permutation lookup = permutation_of(sources);
        found |= permute(table[part], &lookup);
    }
    return (byte_lanes)found;
}

INLINE int64_t to_base_sets(uint8_t *text, const struct base_arguments *arguments) {
    size_t bytes = (size_t)arguments->bytes, at = 0;
    vec upper_case[LETTER_VECTORS];
    for (size_t part = 0; part < LETTER_VECTORS; part++) {
        upper_case[part] = load(arguments->sets + '@' + part * WIDTH);
    }
    uint8_t no_code = arguments->sets['@'];
    for (; PERMUTES_FAST && at + WIDTH <= bytes; at += WIDTH) {
        byte_lanes letters = (byte_lanes)load(text + at);
        byte_lanes sets = look_up_letters(upper_case, letters);
        byte_lanes is_code = (byte_lanes)(((letters & 0xC0) == 0x40) & (sets != no_code));
        store(text + at, (vec)(((sets | (letters & 0x20)) & is_code) | (no_code & ~is_code)));
    }
    for (; at < bytes; at++) {
        text[at] = arguments->sets[text[at]];
    }
    return 0;
}
