/* What the kernels of approximate matching share. */

typedef uint8_t byte_lanes __attribute__((vector_size(WIDTH)));
typedef uint64_t word_lanes __attribute__((vector_size(WIDTH)));
typedef int64_t signed_lanes __attribute__((vector_size(WIDTH)));

INLINE bool any_bit(vec v) {
    return zero_symbols(v, false) != low_bits(WIDTH);
}

INLINE size_t mark_words(size_t bytes) {
    return (bytes + 63) / 64;
}

/*
 * Both kernels leave a stretch of text once nothing in it can match. Asking costs time, and an answer that varies
 * costs a mispredicted branch. So they first ask at a depth in the pattern that is nearly always enough, and learn
 * that depth from the text.
 */
struct patience {
    size_t depth, successes;
};

enum { SUCCESSES_PER_STEP = 16, SYMBOLS_BETWEEN_CHECKS = 4 };

INLINE struct patience patience_for(size_t max_errors, size_t length) {
    return (struct patience){least(2 * max_errors + 8, length), 0};
}

INLINE void learn(struct patience *patience, size_t depth_reached) {
    if (depth_reached > patience->depth) {
        patience->depth++;
    } else if (++patience->successes % SUCCESSES_PER_STEP == 0 && patience->depth > 1) {
        patience->depth--;
    }
}
