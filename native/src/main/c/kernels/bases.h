/* Turns letters into their sets of bases. */

/* Only the 32 letters of one case have to be looked up, which takes one permutation of a wide vector. */
INLINE int64_t to_base_sets(uint8_t *text, const struct base_arguments *arguments) {
    size_t bytes = (size_t)arguments->bytes, at = 0;
    vec upper_case = load(arguments->sets + '@');
    uint8_t no_code = arguments->sets['@'];
    for (; WIDTH >= 32 && at + WIDTH <= bytes; at += WIDTH) {
        byte_lanes letters = (byte_lanes)load(text + at);
        int8_t places[WIDTH];
        store((uint8_t *)places, (vec)(letters & 0x1F));
        struct permutation lookup = permutation_of(places);
        byte_lanes sets = (byte_lanes)permute(upper_case, &lookup);
        byte_lanes is_code = (byte_lanes)(((letters & 0xC0) == 0x40) & (sets != no_code));
        store(text + at, (vec)(((sets | (letters & 0x20)) & is_code) | (no_code & ~is_code)));
    }
    for (; at < bytes; at++) {
        text[at] = arguments->sets[text[at]];
    }
    return 0;
}
