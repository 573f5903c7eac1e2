#include "field.h"

enum { LINE = 64, HEADER = (sizeof(struct field) + LINE - 1) / LINE * LINE };

/* A map that is linear over GF(2), by the images of each low and high byte. */
struct linear_map {
    uint16_t low[256], high[256];
};

static struct linear_map map_of(const unsigned bit_images[16]) {
    struct linear_map map = {{0}, {0}};
    for (unsigned byte = 1; byte < 256; byte++) {
        int bit = __builtin_ctz(byte);
        map.low[byte] = (uint16_t)(map.low[byte & (byte - 1)] ^ bit_images[bit]);
        map.high[byte] = (uint16_t)(map.high[byte & (byte - 1)] ^ bit_images[8 + bit]);
    }
    return map;
}

static unsigned apply(const struct linear_map *map, unsigned x) {
    return map->low[x & 0xFF] ^ map->high[x >> 8];
}

/* GFNI takes bit i of its result from byte 7 - i of the matrix. */
static uint64_t bit_matrix(const unsigned bit_images[8], unsigned first_bit) {
    uint64_t matrix = 0;
    for (unsigned i = 0; i < 8; i++) {
        for (unsigned j = 0; j < 8; j++) {
            matrix |= (uint64_t)(bit_images[j] >> (first_bit + i) & 1) << (8 * (7 - i) + j);
        }
    }
    return matrix;
}

static struct change change_of(const unsigned bit_images[16]) {
    return (struct change){{bit_matrix(bit_images, 0), bit_matrix(bit_images + 8, 8)},
                           {bit_matrix(bit_images + 8, 0), bit_matrix(bit_images, 8)}};
}

static size_t log_bytes(bool wide) {
    return (order_of(wide) + 1) * sizeof(uint16_t);
}

static size_t sequence_bytes(bool wide) {
    return (2 * (order_of(wide) + 1) << wide) + LINE;
}

size_t field_bytes(bool wide) {
    return HEADER + log_bytes(wide) + 4 * sequence_bytes(wide) +
           (wide ? 0 : PRODUCT_POWERS * sizeof(struct nibble_products));
}

static void put_symbol(uint8_t *sequence, size_t index, unsigned symbol, bool wide) {
    sequence[index << wide] = (uint8_t)symbol;
    if (wide) {
        sequence[2 * index + 1] = (uint8_t)(symbol >> 8);
    }
}

static void repeat_period(uint8_t *sequence, bool wide) {
    size_t period = order_of(wide) << wide;
    memcpy(sequence + period, sequence, period);
    memcpy(sequence + 2 * period, sequence, sequence_bytes(wide) - 2 * period);
}

static unsigned power(const struct field *field, size_t exponent) {
    return symbol_at(field->powers + (exponent % order_of(field->wide) << field->wide), field->wide);
}

static void fill_powers(uint8_t *powers, uint16_t *log, bool wide, unsigned alpha) {
    unsigned images[16] = {alpha};
    for (int bit = 1; bit < 8 << wide; bit++) {
        unsigned doubled = images[bit - 1] << 1;
        images[bit] = doubled > order_of(wide) ? doubled ^ (wide ? 0x1100B : 0x11D) : doubled;
    }
    struct linear_map times_alpha = map_of(images);
    unsigned x = 1;
    for (size_t exponent = 0; exponent < order_of(wide); exponent++, x = apply(&times_alpha, x)) {
        put_symbol(powers, exponent, x, wide);
        log[x] = (uint16_t)exponent;
    }
    repeat_period(powers, wide);
}

static void fill_products(const struct field *field, struct nibble_products *products) {
    for (size_t exponent = 0; exponent < PRODUCT_POWERS; exponent++) {
        for (size_t nibble = 0; nibble < 16; nibble++) {
            products[exponent].low[nibble] = *multiples(field, nibble, exponent, false);
            products[exponent].high[nibble] = *multiples(field, nibble << 4, exponent, false);
        }
    }
}

/* Returns the logarithm of a root of x^8 + x^4 + x^3 + x + 1, which lies in the subfield of 256 elements. */
static size_t aes_root(const struct field *field) {
    size_t step = order_of(field->wide) / 255, e = step;
    while ((power(field, 8 * e) ^ power(field, 4 * e) ^ power(field, 3 * e) ^ power(field, e)) != 1) {
        e += step;
    }
    return e;
}

/* Finds the stored element that each bit stands for in the basis, and the converse. */
static void relate_bases(const struct field *field, enum basis basis, unsigned entering[16], unsigned leaving[16]) {
    size_t root = aes_root(field);
    for (unsigned bit = 0; bit < 8u << field->wide; bit++) {
        leaving[bit] = basis == AES_BASIS ? power(field, root * (bit % 8) + bit / 8) : 1u << bit;
    }
    struct linear_map leave = map_of(leaving);
    for (unsigned x = 1; x <= order_of(field->wide); x++) {
        unsigned stored = apply(&leave, x);
        if ((stored & (stored - 1)) == 0) {
            entering[__builtin_ctz(stored)] = x;
        }
    }
}

void fill_field(struct field *field, bool wide, unsigned alpha, enum basis basis) {
    size_t order = order_of(wide);
    uint16_t *log = (void *)((uint8_t *)field + HEADER);
    uint8_t *powers = (uint8_t *)log + log_bytes(wide);
    uint8_t *zeros = powers + sequence_bytes(wide);
    uint8_t *up = zeros + sequence_bytes(wide);
    uint8_t *down = up + sequence_bytes(wide);
    *field = (struct field){.wide = wide, .log = log, .powers = powers, .zeros = zeros};
    fill_powers(powers, log, wide, alpha);
    memset(zeros, 0, sequence_bytes(wide));
    if (!wide) {
        struct nibble_products *products = (void *)(down + sequence_bytes(wide));
        fill_products(field, products);
        field->products = products;
    }

    unsigned entering[16] = {0}, leaving[16] = {0};
    relate_bases(field, basis, entering, leaving);
    field->enter = change_of(entering);
    field->leave = change_of(leaving);

    struct linear_map enter = map_of(entering);
    for (size_t exponent = 0; exponent < order; exponent++) {
        unsigned x = apply(&enter, symbol_at(powers + (exponent << wide), wide));
        put_symbol(up, exponent, x, wide);
        put_symbol(down, exponent == 0 ? 0 : order - exponent, x, wide);
    }
    repeat_period(up, wide);
    repeat_period(down, wide);

    /* Every basis element is a power of alpha, so every rung is the same sequence from another start. */
    unsigned coordinate_bits = basis == AES_BASIS ? 8 : 1;
    for (unsigned b = 0; b * coordinate_bits < 8u << wide; b++) {
        size_t exponent = log[leaving[b * coordinate_bits]];
        field->up.rungs[b] = up + (exponent << wide);
        field->down.rungs[b] = down + ((order - exponent) % order << wide);
    }
}
