/*
 * No intrinsics: 16-byte generic vectors, which become SSE2, NEON or plain words on any little-endian CPU.
 * kernels/all.h says what each function must do.
 */
#include "../level.h"

#define LEVEL_KERNELS portable_kernels
enum { WIDTH = 16, PERMUTES_FAST = false };
typedef uint64_t vec __attribute__((vector_size(WIDTH)));

#include "generic.h"
#include "slices.h"

INLINE void stream(uint8_t *to, vec v) {
    store(to, v);
}

INLINE void end_streaming(void) {}

INLINE vec broadcast_last(vec v, bool wide) {
    return broadcast((unsigned)(v[1] >> (64 - (8 << wide))), wide);
}

INLINE vec shift_in(vec v, vec before, bool wide) {
    return v << (8 << wide) | (vec){before[1], v[0]} >> (64 - (8 << wide));
}

INLINE vec prefix_sums(vec v, bool wide) {
    if (!wide) {
        v ^= v << 8;
    }
    v ^= v << 16;
    v ^= v << 32;
    return v ^ (broadcast((unsigned)(v[0] >> (64 - (8 << wide))), wide) & (vec){0, UINT64_MAX});
}

struct permutation {
    vec8 sources;
    vec kept;
};

INLINE struct permutation permutation_of(const int8_t sources[WIDTH]) {
    vec v = load((const uint8_t *)sources);
    return (struct permutation){(vec8)v & 15, (vec)((signed8)v >= 0)};
}

INLINE vec permute(vec v, const struct permutation *how) {
    uint8_t bytes[WIDTH];
    store(bytes, v);
    uint64_t halves[2] = {0};
#pragma GCC unroll 16
    for (int i = 0; i < WIDTH; i++) {
        halves[i / 8] |= (uint64_t)bytes[how->sources[i]] << 8 * (i % 8);
    }
    return (vec){halves[0], halves[1]} & how->kept;
}

INLINE vec look_up_nibbles(vec table, vec nibbles) {
    return permute(table, &(struct permutation){(vec8)nibbles, ~(vec){0}});
}

/* Takes a bit from each lane of all ones or all zeros. The weights have that bit in each lane of a half. */
INLINE unsigned lane_bits(vec lanes, uint64_t weights, int lanes_in_half) {
    if ((lanes[0] | lanes[1]) == 0) {
        return 0;
    }
    const uint64_t add_bytes = 0x0101010101010101;
    return (unsigned)((lanes[0] & weights) * add_bytes >> 56 | (lanes[1] & weights) * add_bytes >> 56 << lanes_in_half);
}

INLINE uint64_t zero_symbols(vec v, bool wide) {
    return wide ? lane_bits((vec)((vec16)v == 0), 0x0008000400020001, 4)
                : lane_bits((vec)((vec8)v == 0), 0x8040201008040201, 8);
}

INLINE uint64_t any_zero(vec v, bool wide) {
    return zero_symbols(v, wide);
}

INLINE unsigned words_among(vec v, const uint8_t *words, size_t count) {
    return lane_bits(compare_words(v, words, count), 0x0000000200000001, 2);
}

struct factor {
    vec for_bit[16];
};

INLINE struct factor factor_of(const struct ladder *ladder, size_t phase, bool wide) {
    struct factor factor = {0};
    for (int bit = 0; bit < 8 << wide; bit++) {
        factor.for_bit[bit] = broadcast(symbol_at(ladder->rungs[bit] + (phase << wide), wide), wide);
    }
    return factor;
}

INLINE vec times(vec v, const struct factor *factor, bool wide) {
    vec product = {0};
    int bits = 8 << wide;
#pragma GCC unroll 16
    for (int bit = bits - 1; bit >= 0; bit--) {
        product ^= take_top_bit(&v, wide) & factor->for_bit[bit];
    }
    return product;
}

#include "../kernels/all.h"
