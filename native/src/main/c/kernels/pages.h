/*
 * Page signatures. For a coordinate with base b, a page is a polynomial in y = b^(symbols in a vector) whose
 * coefficients are its vectors. Horner's rule evaluates that, and then the sum's halves are joined down to one symbol.
 *
 * Squaring keeps a root a root. So if b is a root of the polynomial of GF(2^16), then 1 = y + y^3 + y^12 + y^16, and
 * XORs alone fold the page into 16 vectors. With the usual alpha, one fold serves the exponents 1, 2, 4, 8 and so on.
 */

enum { MOST_COORDINATES = 8, MOST_HALVINGS = 6, FOLD_VECTORS = 16, FOLD_BYTES = FOLD_VECTORS * WIDTH };

struct coordinate {
    size_t exponent;
    bool folds;
    /* 1 / y, and b to the power of the symbols in a half, a quarter, ... of a vector. */
    struct factor back, halves[MOST_HALVINGS];
};

INLINE size_t halvings(bool wide) {
    return (size_t)__builtin_ctz((unsigned)WIDTH >> wide);
}

INLINE bool is_root(const struct field *field, size_t exponent) {
    const uint8_t *powers = field->powers;
    return (symbol_at(powers + 2 * 16 * exponent, true) ^ symbol_at(powers + 2 * 12 * exponent, true) ^
            symbol_at(powers + 2 * 3 * exponent, true) ^ symbol_at(powers + 2 * exponent, true)) == 1;
}

INLINE void prepare_coordinate(struct coordinate *coordinate, const struct field *field, size_t exponent, bool wide) {
    size_t symbols = (size_t)WIDTH >> wide;
    coordinate->exponent = exponent;
    coordinate->folds = wide && is_root(field, exponent);
    coordinate->back = factor_of(&field->down, exponent * symbols % order_of(wide), wide);
    for (size_t h = 0; h < halvings(wide); h++) {
        coordinate->halves[h] = factor_of(&field->up, exponent * (symbols >> (h + 1)) % order_of(wide), wide);
    }
}

/* Leaves FOLD_BYTES that stand for the whole page if they are placed at the offset that it returns. */
INLINE size_t fold_page(const uint8_t *page, size_t bytes, uint8_t *remainder) {
    size_t folded = bytes / FOLD_BYTES * FOLD_BYTES;
    /* The last 16 of q[i] = page[i] + q[i-1] + q[i-3] + q[i-12] + q[i-16]. Unrolling keeps them in registers. */
    vec q[FOLD_VECTORS];
    memset(q, 0, sizeof q);
    for (size_t at = 0; at < folded; at += FOLD_BYTES) {
#pragma GCC unroll 16
        for (size_t k = 0; k < FOLD_VECTORS; k++) {
            if (k * WIDTH % 64 == 0) {
                prefetch(page, at + k * WIDTH + AHEAD);
            }
            q[k] ^= load(page + at + k * WIDTH) ^ q[(k + 4) % 16] ^ q[(k + 13) % 16] ^ q[(k + 15) % 16];
        }
    }
    const vec zero = broadcast(0, false);
#pragma GCC unroll 16
    for (size_t k = 0; k < FOLD_VECTORS; k++) {
        store(remainder + k * WIDTH,
              q[k] ^ (k < 12 ? q[(k + 4) % 16] : zero) ^ (k < 3 ? q[(k + 13) % 16] : zero) ^ (k < 1 ? q[15] : zero));
    }
    for (size_t at = 0; folded + at < bytes; at += WIDTH) {
        store(remainder + at, load(remainder + at) ^ load_within(page + folded + at, bytes - folded - at));
    }
    return folded;
}

/* Returns a coordinate of at least one symbol, placed at an offset of a page. */
INLINE unsigned evaluate(const struct field *field, const struct coordinate *coordinate,
                         const struct permutation upper_halves[], const uint8_t *from, size_t bytes, size_t offset,
                         bool wide) {
    struct span span = {from, NULL, bytes, bytes};
    vec sum = read_span(field, span, 0, wide);
    /* Going up through memory divides by y at each step, which the end makes up for. */
    for (size_t at = WIDTH; at < bytes; at += WIDTH, offset += WIDTH) {
        sum = times(sum, &coordinate->back, wide) ^ read_span(field, span, at, wide);
    }
    for (size_t h = 0; h < halvings(wide); h++) {
        sum ^= times(permute(sum, &upper_halves[h]), &coordinate->halves[h], wide);
    }
    uint8_t symbols[WIDTH];
    store(symbols, leave(field, sum, wide));
    return symbol_at(multiples(field, symbol_at(symbols, wide), coordinate->exponent * (offset >> wide), wide), wide);
}

INLINE int64_t sign_pages(const struct field *field, const uint8_t *data, uint8_t *signatures,
                          const struct page_arguments *arguments, bool wide) {
    size_t bytes = (size_t)arguments->bytes, page_bytes = (size_t)arguments->page_bytes;
    size_t count = (size_t)arguments->coordinates;
    struct coordinate coordinates[MOST_COORDINATES];
    bool any_folds = false;
    for (size_t c = 0; c < count; c++) {
        prepare_coordinate(&coordinates[c], field, arguments->exponents[c], wide);
        any_folds |= coordinates[c].folds;
    }
    struct permutation upper_halves[MOST_HALVINGS];
    for (size_t h = 0; h < halvings(wide); h++) {
        int8_t sources[WIDTH];
        for (int i = 0; i < WIDTH; i++) {
            sources[i] = (int8_t)((i + (WIDTH >> (h + 1))) % WIDTH);
        }
        upper_halves[h] = permutation_of(sources);
    }

    _Alignas(WIDTH) uint8_t remainder[FOLD_BYTES];
    for (size_t start = 0; start < bytes; start += page_bytes) {
        size_t size = least(page_bytes, bytes - start);
        size_t offset = any_folds && size >= 2 * FOLD_BYTES ? fold_page(data + start, size, remainder) : 0;
        for (size_t c = 0; c < count; c++) {
            bool folded = offset > 0 && coordinates[c].folds;
            unsigned symbol = evaluate(field, &coordinates[c], upper_halves, folded ? remainder : data + start,
                                       folded ? FOLD_BYTES : size, folded ? offset : 0, wide);
            *signatures++ = (uint8_t)symbol;
            if (wide) {
                *signatures++ = (uint8_t)(symbol >> 8);
            }
        }
    }
    return 0;
}
