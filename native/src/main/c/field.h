/* The tables of GF(2^8) or GF(2^16). Throughout, `wide` is true for the latter, and shifts symbols into bytes. */
#ifndef FIELD_H
#define FIELD_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "algsig.h"

/* Inlining makes `wide` a constant, so that each kernel is compiled once for each field. */
#define INLINE static inline __attribute__((always_inline))

/* How a level writes field elements while it multiplies. */
enum basis {
    /* As they are stored. The coordinates are bits, and the basis is 1, x, x^2, ... */
    POLYNOMIAL_BASIS,
    /* The coordinates are bytes in the AES field, where GFNI multiplies, and the basis is 1 and, if wide, alpha. */
    AES_BASIS
};

/* Entry i of rung b is basis element b times alpha^i, or alpha^-i. A vector may start at any entry up to the order. */
struct ladder {
    const uint8_t *rungs[16];
};

/* A change of basis, as GFNI's bit matrices: low byte to low, high to high, high to low, and low to high. */
struct change {
    uint64_t straight[2], crossed[2];
};

/* In GF(2^8), the products of one power of alpha with each low nibble, and with each high one. */
struct nibble_products {
    uint8_t low[16], high[16];
};

/* Two periods, and enough to fill a cache line. */
enum { PRODUCT_POWERS = 512 };

struct field {
    enum level level;
    bool wide;
    const uint16_t *log;
    /* Two periods of the powers of alpha, as they are stored, and then a vector's worth more. */
    const uint8_t *powers;
    /* As many zeros. */
    const uint8_t *zeros;
    /* For each of the first PRODUCT_POWERS powers of alpha, unless the field is wide. */
    const struct nibble_products *products;
    /* In the level's basis. */
    struct ladder up, down;
    struct change enter, leave;
};

size_t field_bytes(bool wide);
void fill_field(struct field *field, bool wide, unsigned alpha, enum basis basis);

INLINE size_t order_of(bool wide) {
    return wide ? 65535 : 255;
}

INLINE size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

INLINE unsigned symbol_at(const uint8_t *at, bool wide) {
    return wide ? at[0] | (unsigned)at[1] << 8 : at[0];
}

/* Returns the sequence factor * alpha^(phase + i), for i up to a vector past the order. */
INLINE const uint8_t *multiples(const struct field *field, size_t factor, size_t phase, bool wide) {
    return factor == 0 ? field->zeros : field->powers + ((field->log[factor] + phase) % order_of(wide) << wide);
}

#endif
