/*
 * Signatures of all n-grams. For a coordinate with base b, let S_m[p] be the sum of r[p+k] * b^k for k below m. Then
 *
 *     S_2m[p] = S_m[p] + b^m * S_m[p+m]    and    S_(m+1)[p] = r[p] + b * S_m[p+1],
 *
 * so the bits of n lead from S_1 = r to S_n in a few passes over a block that stays in the first-level cache.
 */

/* The overlap holds the rest of a block's last n-gram, and the padding what a pass reads after that. */
enum { GRAM_BLOCK = 2048, GRAM_OVERLAP = 64, GRAM_PADDING = 64 };

/* Sets sums[p] to near[p] + factor * far[p]. It works in place, since far is not behind sums. */
INLINE void combine(uint8_t *sums, const uint8_t *near, const uint8_t *far, struct factor factor, size_t bytes,
                    bool wide) {
    for (size_t at = 0; at < bytes; at += WIDTH) {
        store(sums + at, load(near + at) ^ times(load(far + at), &factor, wide));
    }
}

/* Returns S_n for the base alpha^j, which is either the symbols themselves or in the buffer. */
INLINE const uint8_t *sum_grams(const struct field *field, const uint8_t *symbols, size_t bytes, size_t gram, size_t j,
                                uint8_t *buffer, bool wide) {
    const uint8_t *sums = symbols;
    for (int bit = 62 - __builtin_clzll(gram); bit >= 0; bit--) {
        size_t m = gram >> (bit + 1);
        combine(buffer, sums, sums + (m << wide), factor_of(&field->up, j * m, wide), bytes, wide);
        sums = buffer;
        if (gram >> bit & 1) {
            combine(buffer, symbols, sums + (1 << wide), factor_of(&field->up, j, wide), bytes, wide);
        }
    }
    return sums;
}

INLINE int64_t sign_grams(const struct field *field, const uint8_t *plain, uint8_t *signatures,
                          const struct gram_arguments *arguments, bool wide) {
    size_t bytes = (size_t)arguments->bytes, gram = (size_t)arguments->gram;
    size_t overlap = (gram - 1) << wide, column = bytes - overlap;
    _Alignas(WIDTH) uint8_t symbols[GRAM_BLOCK + GRAM_OVERLAP + GRAM_PADDING] = {0}, buffer[sizeof symbols] = {0};
    for (size_t start = 0; start < column; start += GRAM_BLOCK) {
        size_t block = least(GRAM_BLOCK, column - start);
        struct span input = {plain + start, NULL, block + overlap, bytes - start};
        for (size_t at = 0; at < input.bytes; at += WIDTH) {
            store(symbols + at, read_span(field, input, at, wide));
        }
        for (size_t j = 1; j <= (size_t)arguments->coordinates; j++) {
            const uint8_t *sums = sum_grams(field, symbols, input.bytes, gram, j, buffer, wide);
            struct span output = {sums, signatures + (j - 1) * column + start, block, block};
            struct factor base = factor_of(&field->up, j, wide);
            for (size_t at = 0; at < block; at += WIDTH) {
                write_span(field, output, at, times(load(sums + at), &base, wide), wide);
            }
        }
    }
    return 0;
}
