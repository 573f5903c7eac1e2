/* 32-byte vectors. kernels/all.h says what each function must do. */
#include <immintrin.h>

#include "../level.h"

#define LEVEL_KERNELS avx2_kernels
enum { WIDTH = 32, PERMUTES_FAST = true };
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

INLINE uint64_t any_zero(vec v, bool wide) {
    return zero_symbols(v, wide);
}

INLINE unsigned words_among(vec v, const uint8_t *words, size_t count) {
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(compare_words(v, words, count)));
}

INLINE vec look_up_nibbles(vec table, vec nibbles) {
    return _mm256_shuffle_epi8(table, nibbles);
}

INLINE vec every_nibble(void) {
    return _mm256_broadcastsi128_si256(_mm_set_epi64x(0x0F0E0D0C0B0A0908, 0x0706050403020100));
}

#include "nibbles.h"
#include "slices.h"

#include "avx2_sheets.h"

#include "../kernels/all.h"
