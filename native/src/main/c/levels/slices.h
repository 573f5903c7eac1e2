/* Multiplies bit by bit, for a level that has no instruction for products of polynomials. */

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
