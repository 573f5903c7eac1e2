/* 64-byte vectors, with GFNI's multiplication. kernels/all.h says what each function must do. */
#include <immintrin.h>

#include "../level.h"

#define LEVEL_KERNELS avx512_kernels
#define LEVEL_BASIS AES_BASIS
enum { WIDTH = 64, PERMUTES_FAST = true };
typedef __m512i vec;

INLINE vec load(const uint8_t *from) {
    return _mm512_loadu_si512(from);
}

INLINE void store(uint8_t *to, vec v) {
    _mm512_storeu_si512(to, v);
}

INLINE vec load_part(const uint8_t *from, size_t bytes) {
    return _mm512_maskz_loadu_epi8((UINT64_C(1) << bytes) - 1, from);
}

INLINE void store_part(uint8_t *to, vec v, size_t bytes) {
    _mm512_mask_storeu_epi8(to, (UINT64_C(1) << bytes) - 1, v);
}

INLINE void stream(uint8_t *to, vec v) {
    _mm512_stream_si512((void *)to, v);
}

INLINE void end_streaming(void) {
    _mm_sfence();
}

INLINE vec broadcast(unsigned symbol, bool wide) {
    return wide ? _mm512_set1_epi16((short)symbol) : _mm512_set1_epi8((char)symbol);
}

INLINE vec look_up_nibbles(vec table, vec nibbles) {
    return _mm512_shuffle_epi8(table, nibbles);
}

INLINE vec in_each_lane(uint64_t low, uint64_t high) {
    return _mm512_broadcast_i32x4(_mm_set_epi64x((long long)high, (long long)low));
}

INLINE vec shuffle_lanes(vec v, uint64_t low, uint64_t high) {
    return _mm512_shuffle_epi8(v, in_each_lane(low, high));
}

INLINE vec broadcast_last(vec v, bool wide) {
    return _mm512_permutexvar_epi8(broadcast(wide ? 0x3F3E : 0x3F, wide), v);
}

INLINE vec shift_in(vec v, vec before, bool wide) {
    vec lanes_before = _mm512_alignr_epi64(v, before, 6);
    return wide ? _mm512_alignr_epi8(v, lanes_before, 14) : _mm512_alignr_epi8(v, lanes_before, 15);
}

/* Fills each 64-bit word with the last symbol of the word that `sources` names. The indexes fold into a constant. */
INLINE vec last_symbols(vec v, vec sources, bool wide) {
    vec starts = sources * 0x0808080808080808;
    return _mm512_permutexvar_epi8(starts | broadcast(wide ? 0x0706 : 0x07, wide), v);
}

INLINE vec prefix_sums(vec v, bool wide) {
    if (!wide) {
        v ^= _mm512_slli_epi64(v, 8);
    }
    v ^= _mm512_slli_epi64(v, 16);
    v ^= _mm512_slli_epi64(v, 32);
    /* Each step adds the last symbol of a block's lower half to all of its upper half. */
    v = _mm512_mask_xor_epi64(v, 0xAA, v, last_symbols(v, _mm512_setr_epi64(0, 0, 2, 2, 4, 4, 6, 6), wide));
    v = _mm512_mask_xor_epi64(v, 0xCC, v, last_symbols(v, _mm512_setr_epi64(1, 1, 1, 1, 5, 5, 5, 5), wide));
    return _mm512_mask_xor_epi64(v, 0xF0, v, last_symbols(v, _mm512_set1_epi64(3), wide));
}

struct permutation {
    vec sources;
    __mmask64 kept;
};

INLINE struct permutation permutation_of(const int8_t sources[WIDTH]) {
    vec v = _mm512_loadu_si512(sources);
    return (struct permutation){v, ~_mm512_movepi8_mask(v)};
}

INLINE vec permute(vec v, const struct permutation *how) {
    return _mm512_maskz_permutexvar_epi8(how->kept, how->sources, v);
}

/* A load that straddles two cache lines halves the speed of a scan from memory, so take both lines and permute. */
typedef vec window;

INLINE window window_at(size_t distance) {
    uint8_t sources[WIDTH];
    for (size_t i = 0; i < WIDTH; i++) {
        sources[i] = (uint8_t)(distance + i);
    }
    return load(sources);
}

INLINE vec load_window(const uint8_t *from, window where) {
    return _mm512_permutex2var_epi8(load(from), where, load(from + WIDTH));
}

INLINE uint64_t zero_symbols(vec v, bool wide) {
    return wide ? _mm512_testn_epi16_mask(v, v) : _mm512_testn_epi8_mask(v, v);
}

INLINE uint64_t any_zero(vec v, bool wide) {
    return zero_symbols(v, wide);
}

INLINE vec add_to_words(vec v, uint32_t word) {
    return _mm512_add_epi32(v, _mm512_set1_epi32((int)word));
}

INLINE unsigned words_among(vec v, const uint8_t *words, size_t count) {
    /* A chain of masked comparisons would wait on each one; the least difference is zero just as well. */
    vec nearest[2] = {_mm512_set1_epi32(-1), _mm512_set1_epi32(-1)};
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++) {
        int32_t word;
        memcpy(&word, words + 4 * i, 4);
        nearest[i % 2] = _mm512_min_epu32(nearest[i % 2], _mm512_xor_epi32(v, _mm512_set1_epi32(word)));
    }
    return _mm512_cmpeq_epi32_mask(_mm512_min_epu32(nearest[0], nearest[1]), _mm512_setzero_si512());
}

/* GFNI has one matrix for each 8 bytes, so wide symbols are sorted into 8 low bytes and 8 high ones, and back. */
INLINE vec change_basis(vec v, const struct change *change, bool wide) {
    if (!wide) {
        return _mm512_gf2p8affine_epi64_epi8(v, _mm512_set1_epi64((long long)change->straight[0]), 0);
    }
    const uint64_t lows = 0x0E0C0A0806040200, highs = 0x0F0D0B0907050301;
    vec straight = in_each_lane(change->straight[0], change->straight[1]);
    vec crossed = in_each_lane(change->crossed[0], change->crossed[1]);
    vec sorted = _mm512_gf2p8affine_epi64_epi8(shuffle_lanes(v, lows, highs), straight, 0) ^
                 _mm512_gf2p8affine_epi64_epi8(shuffle_lanes(v, highs, lows), crossed, 0);
    return shuffle_lanes(sorted, 0x0B030A0209010800, 0x0F070E060D050C04);
}

/* Multiplies by w, given w and alpha * w: (a + b * alpha) * w, where a and b scale each byte of the other factor. */
INLINE vec multiply(vec v, vec w, vec alpha_w, bool wide) {
    if (!wide) {
        return _mm512_gf2p8mul_epi8(v, w);
    }
    return _mm512_gf2p8mul_epi8(shuffle_lanes(v, 0x0606040402020000, 0x0E0E0C0C0A0A0808), w) ^
           _mm512_gf2p8mul_epi8(shuffle_lanes(v, 0x0707050503030101, 0x0F0F0D0D0B0B0909), alpha_w);
}

INLINE vec scale(vec v, const struct ladder *ladder, size_t phase, bool wide) {
    return multiply(v, load(ladder->rungs[0] + (phase << wide)), load(ladder->rungs[wide] + (phase << wide)), wide);
}

struct factor {
    vec w, alpha_w;
};

INLINE struct factor factor_of(const struct ladder *ladder, size_t phase, bool wide) {
    return (struct factor){broadcast(symbol_at(ladder->rungs[0] + (phase << wide), wide), wide),
                           broadcast(symbol_at(ladder->rungs[wide] + (phase << wide), wide), wide)};
}

INLINE vec times(vec v, const struct factor *factor, bool wide) {
    return multiply(v, factor->w, factor->alpha_w, wide);
}

#include "../kernels/all.h"
