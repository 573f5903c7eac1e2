/* What the AVX2, NEON and portable levels share, on the compiler's generic vectors of WIDTH bytes. */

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
