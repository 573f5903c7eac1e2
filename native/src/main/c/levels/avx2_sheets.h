/*
 * The full CAS in GF(2^8), about twice as fast as with a factor for each byte of a vector.
 *
 * Symbols that lie 255 apart have the same factor. So we view the text as a sheet with rows of 255 bytes, and transpose
 * it a tile at a time. A vector then holds one column, which two table lookups multiply and one XOR accumulates.
 */
#define LEVEL_HAS_SHEETS

enum { ROWS = WIDTH, ROW = 255, SHEET = ROWS * ROW, TILE = 16 };

/* Transposes the 16 by 16 bytes in each half of the vectors. */
INLINE void transpose(vec v[TILE]) {
#pragma GCC unroll 4
    for (int round = 0; round < 4; round++) {
        vec mixed[TILE];
#pragma GCC unroll 8
        for (int i = 0; i < TILE / 2; i++) {
            mixed[2 * i] = _mm256_unpacklo_epi8(v[i], v[i + TILE / 2]);
            mixed[2 * i + 1] = _mm256_unpackhi_epi8(v[i], v[i + TILE / 2]);
        }
#pragma GCC unroll 16
        for (int i = 0; i < TILE; i++) {
            v[i] = mixed[i];
        }
    }
}

INLINE void load_columns(const uint8_t *from, vec columns[TILE]) {
#pragma GCC unroll 16
    for (size_t row = 0; row < TILE; row++) {
        columns[row] = _mm256_loadu2_m128i((const void *)(from + (row + TILE) * ROW), (const void *)(from + row * ROW));
    }
    transpose(columns);
}

INLINE void store_columns(uint8_t *to, size_t stride, vec columns[TILE]) {
    transpose(columns);
#pragma GCC unroll 16
    for (size_t row = 0; row < TILE; row++) {
        _mm256_storeu2_m128i((void *)(to + (row + TILE) * stride), (void *)(to + row * stride), columns[row]);
    }
}

INLINE vec times_power(vec v, const struct nibble_products *power) {
    vec low = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)power->low));
    vec high = _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)power->high));
    return look_up_nibbles(low, (vec)((vec8)v & 15)) ^ look_up_nibbles(high, (vec)((vec8)v >> 4));
}

/* Asks for a tile's share of the next sheet. A prefetch cannot fault, so that may lie past the buffer. */
INLINE void prefetch_share(const uint8_t *sheet, size_t column) {
#pragma GCC unroll 8
    for (size_t line = 0; line < ROWS * TILE; line += 64) {
        __builtin_prefetch((const void *)((uintptr_t)sheet + SHEET + ROWS * column + line));
    }
}

/* Both functions also touch the byte after the sheet, in the input and in the output. */
static void encode_sheet(const struct field *field, const uint8_t *plain, uint8_t *cas, size_t phase, uint8_t carry) {
    _Alignas(64) uint8_t row_sums[ROWS][ROW + 1];
    const struct nibble_products *powers = field->products + phase + 1;
    vec sum = {0};
    for (size_t column = 0; column < ROW; column += TILE) {
        prefetch_share(plain, column);
        prefetch_share(cas, column);
        vec v[TILE];
        load_columns(plain + column, v);
#pragma GCC unroll 16
        for (size_t i = 0; i < TILE; i++) {
            v[i] = sum ^= times_power(v[i], powers + column + i);
        }
        store_columns(row_sums[0] + column, ROW + 1, v);
    }
    for (size_t row = 0; row < ROWS; carry ^= row_sums[row++][ROW - 1]) {
#pragma GCC unroll 8
        for (size_t at = 0; at < ROW; at += WIDTH) {
            store(cas + row * ROW + at, load(row_sums[row] + at) ^ broadcast(carry, false));
        }
    }
}

static void decode_sheet(const struct field *field, const uint8_t *cas, uint8_t *plain, size_t phase, uint8_t carry) {
    uint8_t carries[ROWS] = {carry};
    for (size_t row = 1; row < ROWS; row++) {
        carries[row] = cas[row * ROW - 1];
    }
    const struct nibble_products *inverses = field->products + 2 * ROW - (phase + 1);
    vec before = load(carries);
    for (size_t column = 0; column < ROW; column += TILE) {
        prefetch_share(cas, column);
        prefetch_share(plain, column);
        vec v[TILE];
        load_columns(cas + column, v);
#pragma GCC unroll 16
        for (size_t i = 0; i < TILE; i++) {
            vec term = v[i] ^ before;
            before = v[i];
            v[i] = times_power(term, inverses - column - i);
        }
        store_columns(plain + column, ROW, v);
    }
}
