/* 32-byte vectors. kernels/all.h says what each function must do. */
#include <immintrin.h>

#include "../level.h"

#define LEVEL_KERNELS avx2_kernels
enum { WIDTH = 32 };
typedef __m256i vec;

#include "generic.h"

INLINE void stream(uint8_t *to, vec v) {
    _mm256_stream_si256((void *)to, v);
}

INLINE void end_streaming(void) {
    _mm_sfence();
}

INLINE vec last_of_each_lane(vec v, bool wide) {
    return _mm256_shuffle_epi8(v, broadcast(wide ? 0x0F0E : 0x0F, wide));
}

INLINE vec broadcast_last(vec v, bool wide) {
    return _mm256_permute4x64_epi64(last_of_each_lane(v, wide), 0xFF);
}

INLINE vec shift_in(vec v, vec before, bool wide) {
    vec lanes_before = _mm256_permute2x128_si256(before, v, 0x21);
    return wide ? _mm256_alignr_epi8(v, lanes_before, 14) : _mm256_alignr_epi8(v, lanes_before, 15);
}

INLINE vec prefix_sums(vec v, bool wide) {
    if (!wide) {
        v ^= _mm256_slli_si256(v, 1);
    }
    v ^= _mm256_slli_si256(v, 2);
    v ^= _mm256_slli_si256(v, 4);
    v ^= _mm256_slli_si256(v, 8);
    vec totals = last_of_each_lane(v, wide);
    return v ^ _mm256_permute2x128_si256(totals, totals, 0x08);
}

/* A byte shuffle stays within a 16-byte lane, so there is one for each lane that a byte may come from. */
struct permutation {
    vec from_low, from_high;
};

INLINE struct permutation permutation_of(const int8_t sources[WIDTH]) {
    signed8 v = (signed8)load((const uint8_t *)sources);
    return (struct permutation){(vec)(v | (v > 15)), (vec)(v | (v < 16))};
}

INLINE vec permute(vec v, const struct permutation *how) {
    return _mm256_shuffle_epi8(_mm256_permute4x64_epi64(v, 0x44), how->from_low) |
           _mm256_shuffle_epi8(_mm256_permute4x64_epi64(v, 0xEE), how->from_high);
}

INLINE uint64_t zero_symbols(vec v, bool wide) {
    if (!wide) {
        return (uint32_t)_mm256_movemask_epi8((vec)((vec8)v == 0));
    }
    vec zero = (vec)((vec16)v == 0);
    __m128i packed = _mm_packs_epi16(_mm256_castsi256_si128(zero), _mm256_extracti128_si256(zero, 1));
    return (uint32_t)_mm_movemask_epi8(packed);
}

INLINE unsigned words_among(vec v, const uint8_t *words, size_t count) {
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(compare_words(v, words, count)));
}

/* For each byte of the product and each nibble of a symbol, a table of 16 partial products. */
struct factor {
    vec tables[2][4];
};

INLINE struct factor factor_of(const struct ladder *ladder, size_t phase, bool wide) {
    vec8 nibbles = (vec8)_mm256_broadcastsi128_si256(_mm_set_epi64x(0x0F0E0D0C0B0A0908, 0x0706050403020100));
    struct factor factor = {0};
    for (size_t byte = 0; byte <= wide; byte++) {
        for (int bit = 0; bit < 8 << wide; bit++) {
            vec set = (vec)((nibbles & (uint8_t)(1 << bit % 4)) != 0);
            factor.tables[byte][bit / 4] ^= set & broadcast(ladder->rungs[bit][(phase << wide) + byte], false);
        }
    }
    return factor;
}

INLINE vec look_up(const vec tables[2], vec low_nibbles, vec high_nibbles) {
    return _mm256_shuffle_epi8(tables[0], low_nibbles) ^ _mm256_shuffle_epi8(tables[1], high_nibbles);
}

INLINE vec times(vec v, const struct factor *factor, bool wide) {
    vec low = (vec)((vec8)v & 15), high = (vec)((vec8)_mm256_srli_epi16(v, 4) & 15);
    vec low_to_low = look_up(factor->tables[0], low, high);
    if (!wide) {
        return low_to_low;
    }
    vec high_to_low = look_up(factor->tables[0] + 2, low, high);
    vec low_to_high = look_up(factor->tables[1], low, high);
    vec high_to_high = look_up(factor->tables[1] + 2, low, high);
    return (vec)(((vec16)low_to_low & 0x00FF) ^ (vec16)high_to_low >> 8 ^ (vec16)low_to_high << 8 ^
                 ((vec16)high_to_high & 0xFF00));
}

#include "../kernels/all.h"
