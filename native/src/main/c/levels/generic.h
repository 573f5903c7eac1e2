/* What the AVX2 and portable levels share, on the compiler's generic vectors of WIDTH bytes. */

#define LEVEL_BASIS POLYNOMIAL_BASIS

typedef uint8_t vec8 __attribute__((vector_size(WIDTH)));
typedef uint16_t vec16 __attribute__((vector_size(WIDTH)));
typedef uint32_t vec32 __attribute__((vector_size(WIDTH)));
typedef int8_t signed8 __attribute__((vector_size(WIDTH)));
typedef int16_t signed16 __attribute__((vector_size(WIDTH)));

INLINE vec load(const uint8_t *from) {
    vec v;
    memcpy(&v, from, WIDTH);
    return v;
}

INLINE void store(uint8_t *to, vec v) {
    memcpy(to, &v, WIDTH);
}

INLINE vec load_part(const uint8_t *from, size_t bytes) {
    uint8_t padded[WIDTH] = {0};
    memcpy(padded, from, bytes);
    return load(padded);
}

INLINE void store_part(uint8_t *to, vec v, size_t bytes) {
    uint8_t whole[WIDTH];
    store(whole, v);
    memcpy(to, whole, bytes);
}

INLINE vec broadcast(unsigned symbol, bool wide) {
    return wide ? (vec)((vec16){0} + (uint16_t)symbol) : (vec)((vec8){0} + (uint8_t)symbol);
}

typedef size_t window;

INLINE window window_at(size_t distance) {
    return distance;
}

INLINE vec load_window(const uint8_t *from, window where) {
    return load(from + where);
}

INLINE vec add_to_words(vec v, uint32_t word) {
    return (vec)((vec32)v + word);
}

/* Returns all ones in each 32-bit word that is one of the given ones. */
INLINE vec compare_words(vec v, const uint8_t *words, size_t count) {
    vec equal = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, words + 4 * i, 4);
        equal |= (vec)((vec32)v == word);
    }
    return equal;
}

INLINE vec change_basis(vec v, const struct change *change, bool wide) {
    (void)change, (void)wide;
    return v;
}

/* Returns all ones in each symbol whose top bit is set, and moves the next bit to the top. */
INLINE vec take_top_bit(vec *v, bool wide) {
    vec set = wide ? (vec)((signed16)*v < 0) : (vec)((signed8)*v < 0);
    *v = wide ? (vec)((vec16)*v + (vec16)*v) : (vec)((vec8)*v + (vec8)*v);
    return set;
}

/* A product is the sum of the rungs for the bits that are set: no gather, and no reduction. */
INLINE vec scale(vec v, const struct ladder *ladder, size_t phase, bool wide) {
    vec product = {0};
    int bits = 8 << wide;
#pragma GCC unroll 16
    for (int bit = bits - 1; bit >= 0; bit--) {
        product ^= take_top_bit(&v, wide) & load(ladder->rungs[bit] + (phase << wide));
    }
    return product;
}
